package org.gramsieve.match.word;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.text.Checkpoint;

/**
 * Gives words positions of their own in one document, from some start on, so that the last of them
 * comes as early as it can. A position may suit several words but serves only one, so this is
 * bipartite matching, by augmenting paths. The repeats of a word are one node, their {@link Hits}.
 *
 * <p>A <em>seat</em> is a position at which any hit starts, and seats are numbered from the left. A
 * path frees no seat, so each word's search for its first free one only moves to the right.
 */
final class Seating {
  static final int FREE = -1;
  private static final int BLOCKED = -2;

  private final List<Hits> all;
  private final Checkpoint checkpoint;

  /** The seats' positions. */
  private final Places seats = new Places();

  // For each list of hits: the seat of each hit, and whether another list has one of those too.
  private final int[][] seatsOf;
  private final boolean[] shares;

  // For each seat: who has it, and the trial in which that was set, as a restart clears nothing.
  private int[] owners = {};
  private long[] ownedIn = {};

  // For each list: its first hit from the start on, its first that may be free, and their trial.
  private final int[] firstHit;
  private final int[] firstFree;
  private final long[] soughtIn;

  // The search for a path. For each list: the search that reached it, from which, by which seat.
  private final int[] queue;
  private final long[] reachedIn;
  private final int[] cameFrom;
  private final int[] cameBy;

  private long trial;
  private long search;
  private int start;
  private int last;

  Seating(List<Hits> all, Checkpoint checkpoint) {
    int count = all.size();
    this.all = all;
    this.checkpoint = checkpoint;
    this.seatsOf = new int[count][0];
    this.shares = new boolean[count];
    this.firstHit = new int[count];
    this.firstFree = new int[count];
    this.soughtIn = new long[count];
    this.queue = new int[count];
    this.reachedIn = new long[count];
    this.cameFrom = new int[count];
    this.cameBy = new int[count];
  }

  /** Numbers the seats of the document that the hits now hold. */
  void open() {
    seats.clear();
    for (Hits hits : all) {
      for (int hit = 0; hit < hits.starts().size(); hit++) {
        seats.add(hits.starts().position(hit), 0);
      }
    }
    checkpoint.spend(all.size() + 20L * seats.size());
    seats.sort();
    owners = ArrayUtil.grow(owners, seats.size());
    ownedIn = ArrayUtil.grow(ownedIn, seats.size());
    Arrays.fill(shares, false);
    trial++;
    for (Hits hits : all) {
      int[] own = ArrayUtil.grow(seatsOf[hits.number], hits.starts().size());
      seatsOf[hits.number] = own;
      for (int hit = 0; hit < hits.starts().size(); hit++) {
        own[hit] = seats.ceiling(hits.starts().position(hit));
        if (ownerOf(own[hit]) != FREE) {
          shares[ownerOf(own[hit])] = true;
          shares[hits.number] = true;
        }
        give(own[hit], hits.number);
      }
    }
  }

  int size() {
    return seats.size();
  }

  int position(int seat) {
    return seats.position(seat);
  }

  int seatOf(Hits hits, int hit) {
    return seatsOf[hits.number][hit];
  }

  /** Frees all seats, and gives out only those from this one on. */
  void restart(int seat) {
    trial++;
    start = seat;
    last = seat;
  }

  /** Gives up the first seat, and returns the number of the hits that had it, or {@link #FREE}. */
  int leaveFirst() {
    return ownerOf(start++);
  }

  /** Keeps some positions from being given out. It must come before any are. */
  void block(int position, int length) {
    int end = seats.ceiling((long) position + length);
    for (int seat = seats.ceiling(position); seat < end; seat++) {
      give(seat, BLOCKED);
    }
  }

  boolean isBlocked(int seat) {
    return ownerOf(seat) == BLOCKED;
  }

  /** Returns how many positions there are from the start to the last seat that was given out. */
  long length() {
    return position(last) + 1L - position(start);
  }

  /**
   * Gives some hits one more seat, and moves others to other seats if that keeps the end earlier.
   * Returns false if no seat is to be had.
   */
  boolean serve(int wanting) {
    int taker = FREE;
    int earliest = Integer.MAX_VALUE;
    queue[0] = wanting;
    reachedIn[wanting] = ++search;
    for (int head = 0, tail = 1; head < tail && earliest > last; head++) {
      int list = queue[head];
      int free = firstFreeSeat(list);
      if (free < earliest) {
        earliest = free;
        taker = list;
      }
      if (earliest > last && shares[list]) {
        tail = enqueueRivals(list, tail);
      }
    }
    if (taker == FREE) {
      return false;
    }
    last = Math.max(last, earliest);
    give(earliest, taker);
    for (int list = taker; list != wanting; list = cameFrom[list]) {
      give(cameBy[list], cameFrom[list]);
    }
    return true;
  }

  private int firstFreeSeat(int list) {
    checkpoint.spend(10);
    Places hits = all.get(list).starts();
    int[] own = seatsOf[list];
    if (soughtIn[list] != trial) {
      soughtIn[list] = trial;
      firstHit[list] = start < size() ? hits.ceiling(position(start)) : hits.size();
      firstFree[list] = firstHit[list];
    }
    while (firstHit[list] < hits.size() && own[firstHit[list]] < start) {
      firstHit[list]++;
    }
    int hit = Math.max(firstFree[list], firstHit[list]);
    while (hit < hits.size() && ownerOf(own[hit]) != FREE) {
      hit++;
    }
    firstFree[list] = hit;
    return hit < hits.size() ? own[hit] : Integer.MAX_VALUE;
  }

  /** Adds the lists that have a seat which suits this one, and returns the queue's new length. */
  private int enqueueRivals(int list, int tail) {
    checkpoint.spend(2L * (firstFree[list] - firstHit[list]));
    for (int hit = firstHit[list]; hit < firstFree[list]; hit++) {
      int seat = seatsOf[list][hit];
      int rival = owners[seat];
      if (rival != BLOCKED && reachedIn[rival] != search) {
        reachedIn[rival] = search;
        cameFrom[rival] = list;
        cameBy[rival] = seat;
        queue[tail++] = rival;
      }
    }
    return tail;
  }

  private int ownerOf(int seat) {
    return ownedIn[seat] == trial ? owners[seat] : FREE;
  }

  private void give(int seat, int owner) {
    owners[seat] = owner;
    ownedIn[seat] = trial;
  }
}
