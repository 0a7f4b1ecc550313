package org.gramsieve.cli.hits;

import java.io.IOException;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.cli.input.DocumentView;
import org.gramsieve.cli.input.TextDocument;

/** Ranks the hits of a scan, and keeps the text of the best in a spool. */
public final class RankingReceiver implements Receiver {
  private final Criterion criterion;
  private final Ranking ranking;
  private final Spool spool;
  private String fileName = "";
  private String fileKey = "";

  public RankingReceiver(Criterion criterion, Ranking ranking, Spool spool) {
    this.criterion = criterion;
    this.ranking = ranking;
    this.spool = spool;
  }

  @Override
  public void startFile(String name, String key) {
    fileName = name;
    fileKey = key;
  }

  @Override
  public void accept(DocumentView document, float score) {
    if (score == 0) {
      return;
    }
    ranking.count(1);
    if (ranking.keeps(score, fileKey, document.line())) {
      try {
        String name = fileName;
        IOSupplier<TextDocument> kept = spool.keep(document.document());
        ranking.add(
            score, fileKey, document.line(), () -> Hit.of(criterion, name, kept.get(), score));
      } catch (IOException e) {
        throw Spool.failure(e);
      }
    }
  }

  @Override
  public boolean needsScores() {
    return !ranking.onlyCounts();
  }

  @Override
  public boolean wantsMoreOfFile() {
    return true;
  }

  @Override
  public boolean wantsMoreFiles() {
    return true;
  }
}
