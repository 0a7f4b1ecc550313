package org.gramsieve.cli.report;

/** What is printed for a hit. */
public enum View {
  /** The lines that hold its matches. */
  TEXT,

  /** Its matches alone. */
  MATCHES,

  /** The name of its file. */
  FILES,

  JSON,

  /** Nothing, but the hits are counted at the end. */
  COUNT,

  /** Nothing at all. */
  QUIET
}
