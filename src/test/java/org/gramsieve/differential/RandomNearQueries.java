package org.gramsieve.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.gramsieve.SieveField;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.SieveQuery;

/** Joins random queries of the other kinds into one that asks for them near each other. */
public final class RandomNearQueries {
  /** Around a part's margin and its length, which decide how much text a candidate shows. */
  private static final int[] DISTANCES = {0, 1, 2, 5, 12, 30, 60, 1000, 1200, 2300};

  private final Random random;
  private final SieveField field;
  private final Supplier<OracleQuery> others;
  private final List<OracleQuery> simple = new ArrayList<>();

  private RandomNearQueries(Random random, SieveField field, Supplier<OracleQuery> others) {
    this.random = random;
    this.field = field;
    this.others = others;
  }

  /** Returns one of the other queries, or now and then one that has some of them as its parts. */
  public static OracleQuery next(Random random, SieveField field, Supplier<OracleQuery> others) {
    if (random.nextInt(5) > 0) {
      return others.get();
    }
    RandomNearQueries maker = new RandomNearQueries(random, field, others);
    return OracleQuery.of(maker.all(/* mayNest= */ true), maker.simple);
  }

  private AllQuery all(boolean mayNest) {
    List<SieveQuery> parts = new ArrayList<>();
    for (int n = mayNest && random.nextInt(5) == 0 ? 3 : 2; n > 0; n--) {
      parts.add(mayNest && random.nextInt(10) == 0 ? all(/* mayNest= */ false) : part());
    }
    AllQuery query = field.all(parts);
    query =
        random.nextInt(5) == 0 ? query : query.within(DISTANCES[random.nextInt(DISTANCES.length)]);
    return random.nextInt(3) == 0 ? query.inOrder() : query;
  }

  private SieveQuery part() {
    if (simple.isEmpty() || random.nextInt(6) > 0) {
      simple.add(others.get());
    }
    return simple.get(simple.size() - 1).query();
  }
}
