package org.gramsieve.cli.report;

/** What is left out of a hit when it is shown to a person. */
public enum Cuts {
  /** Each document is a line, and is shown whole. */
  NONE,

  /** A very long line is cut around its matches. */
  LINES,

  /** A match that runs over many lines is shortened too. */
  LINES_AND_MATCHES
}
