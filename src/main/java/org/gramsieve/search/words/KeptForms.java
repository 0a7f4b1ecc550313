package org.gramsieve.search.words;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.gramsieve.search.forms.SegmentForms;
import org.jspecify.annotations.Nullable;

/**
 * The forms that one search has found in each segment, for all its threads. Up to some number they
 * are kept. Those of the other segments stay while they are in use or the latest, and may then have
 * to be looked up again.
 */
final class KeptForms {
  private final Map<LeafReaderContext, Supplier<@Nullable SegmentForms>> segments = new HashMap<>();
  private long room;

  @SuppressWarnings("UnusedVariable") // it keeps them from the garbage collector
  private @Nullable SegmentForms latest;

  KeptForms(long maxForms) {
    this.room = maxForms;
  }

  synchronized @Nullable SegmentForms get(LeafReaderContext context) {
    Supplier<@Nullable SegmentForms> kept = segments.get(context);
    latest = kept == null ? null : kept.get();
    return latest;
  }

  synchronized void put(LeafReaderContext context, SegmentForms forms, long count) {
    latest = forms;
    if (count <= room) {
      room -= count;
      segments.put(context, () -> forms);
    } else {
      segments.put(context, new WeakReference<>(forms)::get);
    }
  }
}
