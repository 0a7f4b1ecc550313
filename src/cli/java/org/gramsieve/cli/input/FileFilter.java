package org.gramsieve.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;

/** Which files to take: {@code --include}, {@code --exclude} and {@code --gitignore}. */
public final class FileFilter {
  static final FileFilter ALL = new FileFilter(List.of(), List.of(), false);

  private final List<Glob> includes;
  private final List<Glob> excludes;
  private final boolean obeysGitignore;
  private final boolean takesAll;

  FileFilter(List<String> includes, List<String> excludes, boolean obeysGitignore) {
    this.includes = compile(ReadOptions.INCLUDE, includes);
    this.excludes = compile(ReadOptions.EXCLUDE, excludes);
    this.takesAll =
        (includes.isEmpty() || includes.contains("*")) && excludes.isEmpty() && !obeysGitignore;
    this.obeysGitignore = obeysGitignore;
  }

  private static List<Glob> compile(String option, List<String> globs) {
    List<Glob> compiled = new ArrayList<>();
    for (String glob : globs) {
      try {
        boolean allBelow = option.equals(ReadOptions.INCLUDE) && glob.endsWith("/");
        compiled.add(Glob.ofOption(allBelow ? glob + "**" : glob));
      } catch (IllegalArgumentException e) {
        throw new Failure(
            option + " \"" + glob + "\" has a bad { } or [ ]; write \\{ or \\[ for the character",
            e);
      }
    }
    return compiled;
  }

  boolean obeysGitignore() {
    return obeysGitignore;
  }

  /** Whether it leaves nothing out, as under {@code --include '*'}. */
  public boolean takesAll() {
    return takesAll;
  }

  /** A folder is entered unless it is excluded, since any may hold a file that is included. */
  public boolean takes(Path path, boolean isFolder) {
    if (includes.isEmpty() && excludes.isEmpty()) {
      return true;
    }
    String text = slashed(path).replaceFirst("^/", "");
    return excludes.stream().noneMatch(glob -> glob.matches(text, isFolder))
        && (isFolder
            || includes.isEmpty()
            || includes.stream().anyMatch(glob -> glob.matches(text, false)));
  }

  /** Returns an absolute path with slashes, whatever the system's separator. */
  static String slashed(Path path) {
    return FileNames.text(path).replace(path.getFileSystem().getSeparator(), "/");
  }
}
