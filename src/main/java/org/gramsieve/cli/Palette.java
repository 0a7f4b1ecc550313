package org.gramsieve.cli;

/** The colours of terminal output, which are grep's. Each method takes text that is escaped. */
record Palette(boolean enabled) {
  String name(String text) {
    return paint("35", text);
  }

  String position(String text) {
    return paint("32", text);
  }

  String exact(String text) {
    return paint("1;31", text);
  }

  String inexact(String text) {
    return paint("1;4;31", text);
  }

  String removed(String text) {
    return paint("31", text);
  }

  String added(String text) {
    return paint("32", text);
  }

  private String paint(String code, String text) {
    return enabled ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
  }
}
