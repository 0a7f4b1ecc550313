package org.gramsieve.cli.input;

/** The document at hand. Its text is made only if it is asked for, and only until the next one. */
public interface DocumentView {
  /** Returns the {@link TextDocument#line}. */
  long line();

  TextDocument document();
}
