package org.gramsieve.cli.store;

import java.util.Map;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;

/** The settings of the one field that the command line searches, as an index remembers them. */
public record FieldSettings(int gramSize, boolean caseSensitive, boolean ignoreAccents) {
  private static final String GRAM_SIZE = "gram_size";
  private static final String CASE_SENSITIVE = "case_sensitive";
  private static final String IGNORE_ACCENTS = "ignore_accents";

  static FieldSettings fromMap(Map<String, String> map) {
    return new FieldSettings(
        Integer.parseInt(map.get(GRAM_SIZE)),
        Boolean.parseBoolean(map.get(CASE_SENSITIVE)),
        Boolean.parseBoolean(map.get(IGNORE_ACCENTS)));
  }

  Map<String, String> toMap() {
    return Map.of(
        GRAM_SIZE, Integer.toString(gramSize),
        CASE_SENSITIVE, Boolean.toString(caseSensitive),
        IGNORE_ACCENTS, Boolean.toString(ignoreAccents));
  }

  public SieveField field() {
    return SieveRequest.field("body", toMap()).build();
  }

  /** Returns the options that give these settings. */
  @Override
  public String toString() {
    return ("--gram-size " + gramSize)
        + (caseSensitive ? " --case-sensitive" : "")
        + (ignoreAccents ? " --ignore-accents" : "");
  }
}
