package org.gramsieve.cli.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the operating system gave this process, where Java does not pass it on as it is. */
public final class ThisProcess {
  /** Set by bin/gramsieve: the numbers of the standard streams that are terminals, as in "12". */
  private static final String TERMINALS = "gramsieve.terminals";

  /** Set by bin/gramsieve when it filters the JVM's error stream: where the real one is open. */
  private static final String ERROR_DESCRIPTOR = "gramsieve.stderr";

  private static final Path PROC = Path.of("/proc/self");

  private ThisProcess() {}

  public static Terminal terminal() {
    boolean capable = !"dumb".equals(System.getenv("TERM"));
    boolean noColour = !System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(errorDescriptor()),
        capable && !noColour && isTerminal(1),
        capable && isTerminal(2),
        regularFileAt(1));
  }

  /** Returns the {@code fileKey} of a standard stream, if that is known to be a regular file. */
  public static @Nullable Object regularFileAt(int descriptor) {
    try {
      BasicFileAttributes file =
          Files.readAttributes(Path.of("/dev/fd/" + descriptor), BasicFileAttributes.class);
      return file.isRegularFile() ? file.fileKey() : null;
    } catch (IOException e) {
      return null;
    }
  }

  public static FileNames fileNames() {
    boolean garbled = isGarbled(System.getProperty("user.dir")) && Files.exists(PROC);
    return new FileNames(
        garbled ? FileNames.real(PROC.resolve("cwd")) : Path.of("").toAbsolutePath());
  }

  /**
   * Returns the arguments with their non-ASCII characters, which Java drops under {@code LANG=C}.
   * Linux still has their bytes, and those are read as UTF-8.
   */
  public static String[] arguments(String[] decoded) {
    if (Arrays.stream(decoded).noneMatch(ThisProcess::isGarbled)) {
      return decoded;
    }
    List<String> raw = rawArguments();
    String[] mended = decoded.clone();
    for (int i = 0; i < decoded.length; i++) {
      if (!isGarbled(decoded[i])) {
        continue;
      }
      int at = raw.size() - decoded.length + i;
      if (at >= 0 && ascii(raw.get(at)).equals(ascii(decoded[i]))) {
        byte[] bytes = raw.get(at).getBytes(ISO_8859_1);
        mended[i] = new String(bytes, UTF_8);
        if (Arrays.equals(mended[i].getBytes(UTF_8), bytes)) {
          continue;
        }
      } else if (UTF_8.name().equals(System.getProperty("sun.jnu.encoding"))) {
        continue; // the user may well be looking for U+FFFD
      }
      throw new Failure(
          "cannot decode the argument \""
              + decoded[i]
              + "\"; write it in UTF-8 and set a UTF-8 locale, as with LC_ALL=C.UTF-8");
    }
    return mended;
  }

  /** Returns the JVM's whole command line, a character for each byte, or nothing if not known. */
  private static List<String> rawArguments() {
    try {
      String[] parts = Files.readString(PROC.resolve("cmdline"), ISO_8859_1).split("\0", -1);
      return List.of(parts).subList(0, parts.length - 1);
    } catch (IOException e) {
      return List.of();
    }
  }

  private static boolean isGarbled(String text) {
    return text.indexOf(FileNames.UNDECODED) >= 0;
  }

  private static String ascii(String text) {
    return text.replaceAll("\\P{ASCII}", "");
  }

  /** Java can only tell whether input and output both are terminals, and only in some versions. */
  private static boolean isTerminal(int descriptor) {
    String known = System.getProperty(TERMINALS);
    if (known != null) {
      return known.contains(Integer.toString(descriptor));
    }
    try {
      String target = Files.readSymbolicLink(PROC.resolve("fd/" + descriptor)).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }

  private static FileDescriptor errorDescriptor() {
    Integer number = Integer.getInteger(ERROR_DESCRIPTOR);
    if (number == null) {
      return FileDescriptor.err;
    }
    try {
      Constructor<FileDescriptor> byNumber = FileDescriptor.class.getDeclaredConstructor(int.class);
      return byNumber.trySetAccessible() ? byNumber.newInstance(number) : FileDescriptor.err;
    } catch (ReflectiveOperationException e) {
      return FileDescriptor.err; // the filter passes our lines on, only later
    }
  }
}
