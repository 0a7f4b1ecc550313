package org.gramsieve.plugin;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says which indexes of a node have a sieve field. It reads each version of a mapping once.
 *
 * @param <M> the engine's class for one version of a mapping
 */
public final class SieveIndexes<M> {
  private record Entry<M>(Supplier<@Nullable M> current, @Nullable M read, boolean hasSieveField) {}

  private final Map<String, Entry<M>> byUuid = new ConcurrentHashMap<>();
  private final Predicate<M> hasSieveField;

  public SieveIndexes(Predicate<M> hasSieveField) {
    this.hasSieveField = hasSieveField;
  }

  /** Adds an index, with what gives its current mapping, or null while it has none. */
  public void add(String uuid, Supplier<@Nullable M> mapping) {
    byUuid.put(uuid, new Entry<>(mapping, null, false));
  }

  public void remove(String uuid) {
    byUuid.remove(uuid);
  }

  /** Says whether this is the UUID of an index with a sieve field. */
  @SuppressWarnings("ReferenceEquality")
  public boolean contains(String uuid) {
    Entry<M> known = byUuid.get(uuid);
    M mapping = known == null ? null : known.current.get();
    if (known == null || mapping == null) {
      return false;
    }
    if (mapping == known.read) {
      return known.hasSieveField;
    }
    Entry<M> renewed = new Entry<>(known.current, mapping, hasSieveField.test(mapping));
    byUuid.replace(uuid, known, renewed);
    return renewed.hasSieveField;
  }
}
