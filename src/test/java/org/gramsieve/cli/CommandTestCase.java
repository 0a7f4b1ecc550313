package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPOutputStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;

/** Runs commands in a folder of their own: in this JVM, or in a real process. */
@LuceneTestCase.SuppressFileSystems("*")
@LuceneTestCase.SuppressCodecs("SimpleText")
public abstract class CommandTestCase extends LuceneTestCase {
  public static final ObjectMapper JSON = new ObjectMapper();

  /** The working directory of the commands. */
  protected Path folder;

  /** What a command did. */
  public record Result(int code, String out, String err) {
    public List<JsonNode> json() throws IOException {
      List<JsonNode> objects = new ArrayList<>();
      for (String line : out.lines().toList()) {
        objects.add(JSON.readTree(line));
      }
      return objects;
    }

    /** Returns the ids in the output of {@code --json}. */
    public List<String> ids() throws IOException {
      return json().stream().map(hit -> hit.get("id").textValue()).toList();
    }
  }

  @Override
  public void setUp() throws Exception {
    super.setUp();
    folder = createTempDir().toRealPath();
  }

  public Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] bytes) throws IOException {
    Path file = new FileNames(folder).resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  public Result run(String... args) {
    return pipe(new byte[0], args);
  }

  /** Runs a search as a scan and with a new index, and returns what both must agree on. */
  public Result search(String... arguments) {
    List<String> args = new ArrayList<>(List.of("search"));
    args.addAll(List.of(arguments));
    Result scanned = run(args.toArray(String[]::new));
    args.addAll(1, List.of("--index", createTempDir().toString()));
    assertEquals(args.toString(), scanned, run(args.toArray(String[]::new)));
    return scanned;
  }

  public Result pipe(byte[] input, String... args) {
    return runIn(folder, input, args);
  }

  public static Result runIn(Path directory, byte[] input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), out, err, false, false);
    int code = Main.run(args, terminal, new FileNames(directory));
    return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns the shell words that start the command line in a new JVM. */
  protected static String javaCommand(String jvmOptions) {
    return ("'" + Path.of(System.getProperty("java.home"), "bin", "java") + "'")
        + " --enable-native-access=ALL-UNNAMED" // as the jar's manifest does
        + (" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC " + jvmOptions)
        + (" -cp \"$TEST_CLASS_PATH\" " + Main.class.getName());
  }

  /** Starts a bash script. It goes through a file, so the test's own locale cannot garble it. */
  public Process start(String script, Path out, Path err) throws IOException {
    Path file = Files.writeString(createTempFile(), script);
    ProcessBuilder builder = new ProcessBuilder("bash", file.toString()).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("LC_.*|.*JAVA.*OPT.*|NO_COLOR"));
    builder.environment().put("LANG", "C");
    builder.environment().put("TEST_CLASS_PATH", absoluteClassPath());
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    return process;
  }

  /** Runs a bash script under {@code LANG=C}. */
  protected Result shell(String script) throws Exception {
    Path out = createTempFile();
    Path err = createTempFile();
    Process process = start(script, out, err);
    try {
      assertTrue("still running: " + script, process.waitFor(5, TimeUnit.MINUTES));
    } finally {
      process.destroyForcibly();
    }
    return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  private static String absoluteClassPath() {
    List<String> entries = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(":", -1)) {
      entries.add(Path.of(entry).toAbsolutePath().toString());
    }
    return String.join(":", entries);
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  public static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }

  /** Asserts exit code 0, this output, and silence on the error stream. */
  public static void assertPrints(String expected, Result result) {
    assertEquals(new Result(0, expected, ""), result);
  }

  /** Asserts exit code 2 and a message of one line with all these parts. */
  public static void assertFails(Result result, String... parts) {
    assertEquals(result.toString(), 2, result.code());
    assertEquals(result.err(), 1, result.err().lines().count());
    assertHas(result.err(), "gramsieve: ");
    assertFalse(result.err(), result.err().contains("internal error"));
    assertHas(result.err(), parts);
  }

  public static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue("no <" + part + "> in <" + text + ">", text.contains(part));
    }
  }
}
