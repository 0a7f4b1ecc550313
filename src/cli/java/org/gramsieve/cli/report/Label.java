package org.gramsieve.cli.report;

/** What stands before a line or a match. */
public enum Label {
  NAME_AND_POSITION,
  POSITION,
  NONE
}
