package org.gramsieve.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.RequiredTerms;
import org.gramsieve.search.RequiredWords;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/**
 * Visits a tree of queries for what every hit needs: groups of {@link AlertKeys}, of each of which
 * it has one. With no group, any document may match.
 */
final class Needs extends QueryVisitor {
  /**
   * Keys of which a hit has one.
   *
   * @param length the bytes of the shortest term behind them; a longer one is likely to be rarer
   */
  record Group(Set<Long> keys, int length) {}

  private final Occur occur;
  private final int maxGroups;

  /** The fields in which words are sought with typos, for the whole tree. */
  private final Set<String> fieldsWithTypos;

  private final List<List<Group>> leaves = new ArrayList<>();
  private final List<Needs> children = new ArrayList<>();

  Needs(Occur occur, int maxGroups, Set<String> fieldsWithTypos) {
    this.occur = occur;
    this.maxGroups = maxGroups;
    this.fieldsWithTypos = fieldsWithTypos;
  }

  @Override
  public QueryVisitor getSubVisitor(Occur childOccur, Query parent) {
    if (childOccur == Occur.MUST_NOT) {
      return QueryVisitor.EMPTY_VISITOR;
    }
    Needs child = new Needs(childOccur, maxGroups, fieldsWithTypos);
    children.add(child);
    return child;
  }

  /** Takes any one of the terms as enough, which is safe whether or not the query needs all. */
  @Override
  public void consumeTerms(Query query, Term... terms) {
    leaves.add(anyOf(List.of(terms)));
  }

  @Override
  public void visitLeaf(Query query) {
    List<Group> groups = new ArrayList<>();
    if (query instanceof SieveQuery sieve) {
      groups.addAll(anyOf(RequiredTerms.anyOf(sieve)));
    } else if (query instanceof WordQuery words) {
      for (List<RequiredWords> required : RequiredWords.of(words)) {
        Group group = anyReadingOf(required);
        if (group != null) {
          groups.add(group);
        }
      }
    }
    leaves.add(groups);
  }

  private static List<Group> anyOf(List<Term> terms) {
    Set<Long> keys = new HashSet<>();
    terms.forEach(term -> keys.add(new AlertKeys(term.field()).of(term.bytes())));
    int length = terms.stream().mapToInt(term -> term.bytes().length).min().orElse(0);
    return keys.isEmpty() ? List.of() : List.of(new Group(keys, length));
  }

  /** Takes the longest slot of each reading, or returns null if keys cover none of some reading. */
  private @Nullable Group anyReadingOf(List<RequiredWords> fields) {
    Set<Long> found = new HashSet<>();
    int length = Integer.MAX_VALUE;
    for (RequiredWords words : fields) {
      AlertKeys keys = new AlertKeys(words.field());
      for (Reading reading : words.readings()) {
        Reading.Slot longest =
            reading.slots().stream()
                .filter(slot -> slot.spellings().stream().allMatch(AlertKeys::cover))
                .max(Comparator.comparingInt(slot -> slot.spellings().get(0).term().length))
                .orElse(null);
        if (longest == null) {
          return null;
        }
        for (Spelling spelling : longest.spellings()) {
          keys.of(spelling, found::add);
          length = Math.min(length, spelling.term().length);
          if (!spelling.isExact()) {
            fieldsWithTypos.add(words.field());
          }
        }
      }
    }
    return new Group(found, length);
  }

  /** Returns the groups, the likeliest to rule a document out first. */
  List<Group> groups() {
    List<List<Group>> parts = new ArrayList<>(leaves);
    // Optional clauses are needed only where nothing beside them is required.
    boolean hasRequired =
        occur != Occur.SHOULD
            && (!leaves.isEmpty() || children.stream().anyMatch(one -> one.occur != Occur.SHOULD));
    children.stream()
        .filter(child -> !hasRequired || child.occur != Occur.SHOULD)
        .forEach(child -> parts.add(child.groups()));
    return hasRequired ? all(parts) : any(parts);
  }

  private List<Group> all(List<List<Group>> parts) {
    return parts.stream()
        .flatMap(List::stream)
        .distinct()
        .sorted(Comparator.comparingInt(Group::length).reversed())
        .limit(maxGroups)
        .toList();
  }

  /** A hit meets all groups of some part, and so a union that has a group of each part. */
  private List<Group> any(List<List<Group>> parts) {
    if (parts.stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    List<Group> unions = new ArrayList<>();
    int most = parts.stream().mapToInt(List::size).max().orElse(0);
    for (int i = 0; i < Math.min(maxGroups, most); i++) {
      Set<Long> keys = new HashSet<>();
      int length = Integer.MAX_VALUE;
      for (List<Group> part : parts) {
        keys.addAll(part.get(i % part.size()).keys());
        length = Math.min(length, part.get(i % part.size()).length());
      }
      unions.add(new Group(keys, length));
    }
    return unions;
  }
}
