package org.gramsieve.match.keyword;

import java.util.AbstractList;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.gramsieve.match.spi.Requirement;

/** One requirement for each keyword, made when it is asked for. */
final class LazyRequirements extends AbstractList<Requirement> implements RandomAccess {
  private final int size;
  private final IntFunction<Requirement> maker;

  LazyRequirements(int size, IntFunction<Requirement> maker) {
    this.size = size;
    this.maker = maker;
  }

  @Override
  public Requirement get(int index) {
    return maker.apply(index);
  }

  @Override
  public int size() {
    return size;
  }
}
