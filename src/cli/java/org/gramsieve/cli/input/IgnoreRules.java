package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;

/**
 * What git would ignore in one folder: the rules of its {@code .gitignore}, of those above it in
 * the same repository, and of {@code .git/info/exclude}. The last rule that matches decides.
 */
final class IgnoreRules {
  static final IgnoreRules NONE = new IgnoreRules(List.of());

  private static final String GIT = ".git";

  /** The glob holds for what follows {@code prefixLength} characters of an absolute path. */
  private record Rule(Glob glob, int prefixLength, boolean ignores) {}

  private final List<Rule> rules;

  private IgnoreRules(List<Rule> rules) {
    this.rules = rules;
  }

  /** Returns the rules that a folder inherits, which are none outside a repository. */
  static IgnoreRules above(Path folder, Terminal terminal) {
    Deque<Path> parents = new ArrayDeque<>();
    for (Path at = folder.getParent(); at != null; at = at.getParent()) {
      parents.push(at);
      if (Files.exists(at.resolve(GIT))) {
        IgnoreRules rules = NONE;
        for (Path parent : parents) {
          rules = rules.inside(parent, terminal);
        }
        return rules;
      }
    }
    return NONE;
  }

  /** Returns the rules for the entries of a folder that inherits these. */
  IgnoreRules inside(Path folder, Terminal terminal) {
    boolean isRepository = Files.exists(folder.resolve(GIT));
    List<Rule> all = new ArrayList<>(isRepository ? List.of() : rules);
    String text = FileFilter.slashed(folder);
    int prefixLength = text.length() + (text.endsWith("/") ? 0 : 1);
    if (isRepository) {
      read(folder.resolve(GIT).resolve("info").resolve("exclude"), prefixLength, all, terminal);
    }
    read(folder.resolve(".gitignore"), prefixLength, all, terminal);
    if (isRepository) {
      all.add(new Rule(Glob.ofGitignore("/" + GIT), prefixLength, true));
    }
    return new IgnoreRules(all);
  }

  boolean ignores(Path entry, boolean isFolder) {
    String path = rules.isEmpty() ? "" : FileFilter.slashed(entry);
    for (int i = rules.size() - 1; i >= 0; i--) {
      Rule rule = rules.get(i);
      if (rule.glob().matches(path.substring(rule.prefixLength()), isFolder)) {
        return rule.ignores();
      }
    }
    return false;
  }

  private static void read(Path file, int prefixLength, List<Rule> rules, Terminal terminal) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    String text;
    try {
      text = new String(Files.readAllBytes(file), UTF_8).replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      terminal.error(FileNames.text(file) + ": " + Failure.reason(e));
      return;
    }
    for (String line : text.lines().toList()) {
      boolean ignores = !line.startsWith("!");
      String glob = line.substring(ignores ? 0 : 1).replaceFirst("(?<!\\\\) +$", "");
      try {
        if (!glob.isEmpty() && !line.startsWith("#")) {
          rules.add(new Rule(Glob.ofGitignore(glob), prefixLength, ignores));
        }
      } catch (IllegalArgumentException e) {
        terminal.note(FileNames.text(file) + ": the rule \"" + line + "\" has a bad [ ]; skipped");
      }
    }
  }
}
