package org.gramsieve.engines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads files of the checkout, whose root is in the system property {@code checkout}. */
public final class Checkout {
  private Checkout() {}

  public static Path path(String name) {
    return Path.of(System.getProperty("checkout"), name).normalize();
  }

  public static String read(String name) throws IOException {
    return Files.readString(path(name));
  }
}
