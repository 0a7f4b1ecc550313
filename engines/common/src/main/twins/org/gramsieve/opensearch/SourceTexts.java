package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.gramsieve.OrderedStoredFields;
import org.gramsieve.TextSource;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.index.SequentialStoredFieldsLeafReader;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.core.common.bytes.BytesArray;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.core.xcontent.XContentParser.Token;
import org.opensearch.index.mapper.SourceFieldMapper;

/**
 * Gives a lean field its values: the document's stored ones if it has any, or else the strings of
 * its source. It reads through the engine's wrappers, in which field-level security lives.
 *
 * @param path where the values stand in the source; null if the mapping stores them all
 */
record SourceTexts(String field, @Nullable String path) implements TextSource {
  @Override
  public Segment open(LeafReader segment) throws IOException {
    StoredFields stored =
        segment instanceof SequentialStoredFieldsLeafReader engines
            ? OrderedStoredFields.of(segment, engines::getSequentialStoredFieldsReader)
            : OrderedStoredFields.of(segment);
    return doc -> {
      Document document = new Document();
      stored.document(doc, document);
      byte[] source = document.source;
      return document.values.isEmpty() && source != null && path != null
          ? stringsIn(source, path)
          : document.values;
    };
  }

  /** The library's errors name the source by this. */
  @Override
  public String toString() {
    return path == null
        ? "the stored field [" + field + "]"
        : "[" + path + "] in the document's _source";
  }

  private final class Document extends StoredFieldVisitor {
    final List<String> values = new ArrayList<>();
    byte @Nullable [] source;

    @Override
    public Status needsField(FieldInfo info) {
      return info.name.equals(field) || (path != null && info.name.equals(SourceFieldMapper.NAME))
          ? Status.YES
          : Status.NO;
    }

    @Override
    public void stringField(FieldInfo info, String value) {
      values.add(value);
    }

    @Override
    public void binaryField(FieldInfo info, byte[] value) {
      source = value;
    }
  }

  @SuppressWarnings("deprecation") // A source may be in any of the engine's formats.
  private static List<String> stringsIn(byte[] source, String path) throws IOException {
    List<String> strings = new ArrayList<>();
    try (XContentParser parser =
        XContentHelper.createParser(
            NamedXContentRegistry.EMPTY,
            DeprecationHandler.THROW_UNSUPPORTED_OPERATION,
            new BytesArray(source))) {
      parser.nextToken();
      collect(parser, path + ".", strings);
    }
    return strings;
  }

  /**
   * Adds the strings of the value at which the parser stands, in the order in which they were
   * indexed. A map of the source would lose that order where keys hold dots.
   *
   * @param rest the names that lead from this value to the strings, each followed by a dot
   */
  private static void collect(XContentParser parser, String rest, List<String> strings)
      throws IOException {
    Token token = parser.currentToken();
    if (token == Token.START_ARRAY) {
      while (parser.nextToken() != Token.END_ARRAY) {
        collect(parser, rest, strings);
      }
    } else if (token == Token.START_OBJECT) {
      while (parser.nextToken() == Token.FIELD_NAME) {
        String key = parser.currentName();
        int end = key.length();
        while (end > 0 && key.charAt(end - 1) == '.') { // The engines ignore these.
          end--;
        }
        parser.nextToken();
        if (rest.regionMatches(0, key, 0, end) && rest.startsWith(".", end)) {
          collect(parser, rest.substring(end + 1), strings);
        } else {
          parser.skipChildren();
        }
      }
    } else if (token == Token.VALUE_STRING && rest.isEmpty()) {
      strings.add(parser.text());
    }
  }
}
