package org.gramsieve;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The options of one request, each read once and of the right type. It is immutable. */
final class OptionValues {
  private final Kind<?> kind;
  private final List<String> texts;
  private final Map<Option<?>, Object> values = new LinkedHashMap<>();

  /** Refuses all but one kind, an option that the kind does not take, and a wrong type. */
  OptionValues(NamedValues given) {
    List<String> all = OptionTable.KINDS.stream().map(Kind::name).toList();
    List<String> kinds = given.present(all);
    if (kinds.size() != 1) {
      throw new IllegalArgumentException(
          "give exactly one of "
              + given.labels(all, ", ")
              + (kinds.isEmpty() ? "" : ", not " + given.labels(kinds, " and ")));
    }
    kind = OptionTable.KINDS.get(all.indexOf(kinds.get(0)));
    List<Option<?>> options =
        OptionTable.OPTIONS.stream().filter(option -> given.has(option.name())).toList();
    for (Option<?> option : options) {
      if (!option.appliesTo(kind)) {
        throw new IllegalArgumentException(
            (given.label(option.name()) + " does not apply to " + given.label(kind.name()))
                + "; leave it out, or use it with "
                + given.labels(OptionTable.kindsThat(option::appliesTo), " or "));
      }
    }
    texts = kind.takesList() ? given.strings(kind.name()) : List.of(given.string(kind.name()));
    options.forEach(option -> values.put(option, option.read(given)));
  }

  Kind<?> kind() {
    return kind;
  }

  /** Returns what to find, for a kind that takes a list. */
  List<String> texts() {
    return texts;
  }

  /** Returns what to find. */
  String text() {
    return texts.get(0);
  }

  /** Returns the options that were given, in the order of the table. */
  Collection<Option<?>> options() {
    return values.keySet();
  }

  boolean has(Option<?> option) {
    return values.containsKey(option);
  }

  /** Returns the value of an option that was given. */
  @SuppressWarnings("unchecked") // the option read it
  <T> T get(Option<T> option) {
    return (T) Objects.requireNonNull(values.get(option));
  }

  <T> T get(Option<T> option, T byDefault) {
    return has(option) ? get(option) : byDefault;
  }
}
