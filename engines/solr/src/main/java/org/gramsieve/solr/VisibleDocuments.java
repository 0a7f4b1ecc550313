package org.gramsieve.solr;

import java.util.stream.IntStream;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** A segment in which these documents are the live ones, or with null all. */
class VisibleDocuments extends FilterLeafReader {
  private final @Nullable Bits visible;

  VisibleDocuments(LeafReader segment, @Nullable Bits visible) {
    super(segment);
    this.visible = visible;
  }

  @Override
  public @Nullable Bits getLiveDocs() {
    return visible;
  }

  @Override
  public int numDocs() {
    return visible == null
        ? maxDoc()
        : (int) IntStream.range(0, maxDoc()).filter(visible::get).count();
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
