package org.gramsieve.match.text;

import java.util.Objects;
import java.util.Optional;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, at run time, between loops on the Vector API and loops over {@code long}s. The former
 * exist in the Lucene 10 build only, and need {@code --add-modules jdk.incubator.vector}.
 */
@Internal
public final class Vectors {
  private static final int BITS = preferredBits();

  private Vectors() {}

  /** Returns the implementation with this class name if vectors are in use, else the fallback. */
  public static <T> T choose(Class<T> type, String vectorClassName, T fallback) {
    return Objects.requireNonNullElse(choose(type, vectorClassName), fallback);
  }

  /** Returns the implementation with this class name if vectors are in use, else null. */
  public static <T> @Nullable T choose(Class<T> type, String vectorClassName) {
    if (BITS == 0) {
      return null;
    }
    try {
      return type.cast(Class.forName(vectorClassName).getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + vectorClassName, e);
    }
  }

  /** Says which loops are in use. */
  public static String describe() {
    return BITS == 0 ? "64-bit integers" : "Vector API, " + BITS + " bits";
  }

  private static int preferredBits() {
    Optional<Module> module = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (module.isEmpty()) {
      return 0;
    }
    Vectors.class.getModule().addReads(module.get());
    try {
      Class<?> support = Class.forName("org.gramsieve.match.text.VectorSupport");
      return (int) support.getDeclaredMethod("usableBits").invoke(null);
    } catch (ClassNotFoundException e) {
      return 0; // the Lucene 9 build
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot ask for the vector size", e);
    }
  }
}
