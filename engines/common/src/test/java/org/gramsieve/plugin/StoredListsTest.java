package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotSame;
import static org.junit.Assert.assertSame;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.DictionaryCache;
import org.junit.Test;

public class StoredListsTest {
  private static final int LIMIT = 100;

  private long booked;
  private long now;
  private final StoredLists lists =
      new StoredLists(
          new DictionaryCache.Breaker() {
            @Override
            public boolean reserve(long bytes) {
              boolean fits = booked + bytes <= LIMIT;
              booked += fits ? bytes : 0;
              return fits;
            }

            @Override
            public void release(long bytes) {
              booked -= bytes;
            }
          },
          () -> now);

  /** The list is empty, so it takes the bytes of its source. */
  private Collection<?> get(String name, int bytes) {
    return lists.get(List.of(name), new BytesRef(new byte[bytes]), ArrayList::new);
  }

  @Test
  public void aVersionIsReadOnceAndReplacesTheOneBefore() {
    Collection<?> first = get("a", 10);
    assertSame(first, get("a", 10));
    assertNotSame(first, get("a", 20));
    assertEquals(20, booked);
  }

  @Test
  public void theListUsedLongestAgoMakesRoom() {
    Collection<?> a = get("a", 40);
    get("b", 45);
    get("a", 40);
    get("c", 30);
    assertEquals(70, booked);
    assertSame(a, get("a", 40));
  }

  @Test
  public void aListThatCannotFitIsNotKeptAndDropsNoOther() {
    Collection<?> a = get("a", 40);
    assertNotSame(get("b", LIMIT + 1), get("b", LIMIT + 1));
    assertSame(a, get("a", 40));
    assertEquals(40, booked);
  }

  @Test
  public void anIdleListGoes() {
    get("a", 40);
    now += StoredLists.MAX_IDLE.toNanos() + 1;
    get("b", 10);
    assertEquals(10, booked);
  }
}
