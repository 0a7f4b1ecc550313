package org.gramsieve.cli.input;

/** Takes the documents of a file, in order. */
@FunctionalInterface
public interface DocumentSink {
  void accept(TextDocument document);

  /** Takes the current line, under {@code --lines}. */
  default void acceptLine(TextLines line) {
    accept(line.document());
  }

  /** Returns the screen whose verdict {@link TextLines#passedScreen} is to give. */
  default LineScreen screen() {
    return LineScreen.NONE;
  }

  /** Whether a document that cannot be folded may pass, and fail only when its file is over. */
  default boolean foldsLater() {
    return true;
  }

  /** Whether the rest of the file is still to be read. */
  default boolean wantsMore() {
    return true;
  }
}
