package org.gramsieve.cli.console;

/** The colours of terminal output, which are grep's. Each method takes text that is escaped. */
public record Palette(boolean enabled) {
  public String name(String text) {
    return paint("35", text);
  }

  public String position(String text) {
    return paint("32", text);
  }

  public String exact(String text) {
    return paint("1;31", text);
  }

  public String inexact(String text) {
    return paint("1;4;31", text);
  }

  public String removed(String text) {
    return paint("31", text);
  }

  public String added(String text) {
    return paint("32", text);
  }

  private String paint(String code, String text) {
    return enabled ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
  }
}
