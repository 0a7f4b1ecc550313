package org.gramsieve.index;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A sieve field's name and settings, and the names under which it is stored. Two are equal if they
 * have one name and read each other's documents. docs/index-format.md describes the format.
 */
@Internal
public final class FieldFormat {
  /** The version of the format that this release writes. */
  static final int VERSION = 1;

  /** Starts the signature term. No UTF-8 holds this byte, so it sorts after every gram. */
  static final byte SIGNATURE_MARK = (byte) 0xFF;

  /** Stands between two values of a document. */
  static final byte SEPARATOR = (byte) 0xFF;

  private final String name;
  private final Grams grams;
  private final Folding folding;
  private final String signature;
  private final BytesRef signatureTerm;
  private final String[] partFields = new String[Parts.MOST];
  private final String[] longPartFields = new String[Parts.MOST];
  private final String offsetsField;

  /** Describes a field. */
  public FieldFormat(String name, int gramSize, Folding folding) {
    this.name = name;
    this.grams = new Grams(gramSize);
    this.folding = folding;
    this.signature = versionPrefix() + "gram size " + gramSize + ", " + folding.signature();
    byte[] term = (" " + signature).getBytes(StandardCharsets.UTF_8);
    term[0] = SIGNATURE_MARK;
    this.signatureTerm = new BytesRef(term);
    for (int part = 0; part < partFields.length; part++) {
      partFields[part] = part == 0 ? name : name + "._part" + part;
      longPartFields[part] = name + "._long" + part;
    }
    this.offsetsField = name + "._offsets";
  }

  /** Returns how the signature of every field of this version starts. */
  static String versionPrefix() {
    return "format " + VERSION + ", ";
  }

  /** Returns the field's name. */
  public String name() {
    return name;
  }

  /** Returns how its text is cut into grams. */
  public Grams grams() {
    return grams;
  }

  /** Returns how its text is folded. */
  public Folding folding() {
    return folding;
  }

  /** Returns the version and the settings, in the words that the index records. */
  public String signature() {
    return signature;
  }

  BytesRef signatureTerm() {
    return signatureTerm;
  }

  /** Returns the short form of the signature that each document's offsets start with. */
  short signatureHash() {
    return (short) signature.hashCode();
  }

  /** Returns whether a Lucene field of this name is one of those named after this field. */
  public boolean hasSubfield(String field) {
    return field.startsWith(name)
        && !field.equals(name)
        && (field.equals(offsetsField)
            || Arrays.asList(partFields).contains(field)
            || Arrays.asList(longPartFields).contains(field));
  }

  String partField(int part) {
    return partFields[part];
  }

  String longPartField(int part) {
    return longPartFields[part];
  }

  String offsetsField() {
    return offsetsField;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldFormat that
        && name.equals(that.name)
        && signature.equals(that.signature);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + signature.hashCode();
  }

  @Override
  public String toString() {
    return name + " (" + signature + ")";
  }
}
