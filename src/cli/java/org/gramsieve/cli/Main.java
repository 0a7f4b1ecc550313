package org.gramsieve.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.lucene.util.Version;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.console.ThisProcess;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code gramsieve} command.
 *
 * <pre>{@code
 * java -jar gramsieve-cli.jar search -k 3 "quarterly report" notes/
 * }</pre>
 */
@Command(
    name = "gramsieve",
    description = "Finds any text in files, exactly or within k edits.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Examples:",
      "  gramsieve search -k 2 'quarterly report' notes/",
      "  gramsieve search --index notes.index -w -f names.txt notes/",
      "  gramsieve diff draft.txt final.txt",
      "",
      "'gramsieve COMMAND --help' lists a command's options."
    })
public final class Main {
  /** grep's exit code for a search with hits; also that of any other success. */
  static final int FOUND = 0;

  /** grep's exit code for a search without hits; also that of texts that differ. */
  static final int NOT_FOUND = 1;

  static final int ERROR = 2;

  private static final List<String> COMMANDS =
      List.of("search", "index", "suggest", "link", "replace", "common", "diff");

  /** What to say of the options of grep that a search does not have. */
  private static final Map<String, String> OF_GREP =
      Map.of(
          "-a", "--format text reads binary files too",
          "-I", "binary files are skipped anyway",
          "-b", "--json gives the offsets of each match",
          "-G", "-E reads a regular expression",
          "-Z", "-k allows edits, and --json gives names that a program can read",
          "--line-buffered", "--lines --stream prints each hit as it arrives");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs one command, and exits with 0 if it found something, 1 if not, and 2 on an error. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Lucene logs its choice of memory mapping and vectors. This sets logging up with no handler,
    // and only once it is used.
    System.setProperty("java.util.logging.config.class", "java.lang.Object");
    // No option has such a type, and picocli would load the classes of each.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Terminal terminal = ThisProcess.terminal();
    System.exit(
        guarded(
            terminal, () -> run(ThisProcess.arguments(args), terminal, ThisProcess.fileNames())));
  }

  /** Runs one command and returns its exit code. */
  static int run(String[] args, Terminal terminal, FileNames names) {
    return guarded(
        terminal, () -> execute(commandLine(args, terminal, names).parseArgs(args), terminal));
  }

  /** Reading a command's options takes a good part of the start, so only the one named is read. */
  private static CommandLine commandLine(String[] args, Terminal terminal, FileNames names) {
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    CommandLine main = new CommandLine(new Main());
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      main.addSubcommand(command(name, terminal, names));
    }
    return main.setExpandAtFiles(false) // a pattern may start with @
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(22);
  }

  private static Callable<Integer> command(String name, Terminal terminal, FileNames names) {
    return switch (name) {
      case "search" -> new SearchCommand(terminal, names);
      case "index" -> new IndexCommand(terminal, names);
      case "suggest" -> new SuggestCommand(terminal, names);
      case "link" -> new LinkCommand(terminal, names);
      case "replace" -> new ReplaceCommand(terminal, names);
      case "common" -> new CommonCommand(terminal, names);
      case "diff" -> new DiffCommand(terminal, names);
      default -> throw new AssertionError(name);
    };
  }

  private static int execute(ParseResult parsed, Terminal terminal) throws Exception {
    boolean mainHelp = parsed.isUsageHelpRequested();
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (mainHelp || last.isUsageHelpRequested()) {
      terminal.print(last.commandSpec().commandLine().getUsageMessage(Ansi.OFF));
      return FOUND;
    }
    if (parsed.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      terminal.println(
          ("gramsieve " + Objects.requireNonNullElse(version, "(not packaged)"))
              + (", Lucene " + Version.LATEST + ", Java " + Runtime.version().feature()));
      return FOUND;
    }
    if (last.commandSpec().userObject() instanceof Callable<?> command) {
      return (Integer) command.call();
    }
    throw new Failure("name a command: " + String.join(", ", COMMANDS) + " (see gramsieve --help)");
  }

  /** Turns whatever goes wrong into one line and exit code 2. */
  private static int guarded(Terminal terminal, Callable<Integer> command) {
    int code = ERROR;
    try {
      code = command.call();
    } catch (ParameterException e) {
      terminal.error(usageError(e));
    } catch (Failure | IllegalArgumentException | IllegalStateException e) {
      // The library checks all options, and its messages are written for users.
      terminal.error(
          e.getCause() instanceof OutOfMemoryError && !(e instanceof Failure)
              ? Failure.heapTooSmall("this job")
              : String.valueOf(e.getMessage()));
    } catch (IOException e) {
      terminal.error(Failure.reason(e));
    } catch (UncheckedIOException e) {
      terminal.error(Failure.reason(Failure.carriedBy(e)));
    } catch (OutOfMemoryError e) {
      terminal.error(Failure.heapTooSmall("this job"));
    } catch (Exception | Error e) {
      // Left to itself the JVM would exit with 1, which means "not found".
      StackTraceElement[] trace = e.getStackTrace();
      terminal.error("internal error: " + e + (trace.length == 0 ? "" : " at " + trace[0]));
    }
    terminal.flush();
    return terminal.sawError() ? ERROR : code;
  }

  private static String usageError(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      if (unmatched.isUnknownOption()) {
        message = "unknown option " + first;
        if (command.name().equals("search") && OF_GREP.containsKey(first)) {
          message += "; " + OF_GREP.get(first);
        } else if (command.findOption("-e") != null) {
          message += "; put -- or -e before a pattern that starts with -";
        }
      } else if (command.parent() == null) {
        message = "unknown command \"" + first + "\"; use one of " + String.join(", ", COMMANDS);
      } else {
        message = "one argument too many: " + first;
      }
    }
    return message + " (see " + command.qualifiedName() + " --help)";
  }
}
