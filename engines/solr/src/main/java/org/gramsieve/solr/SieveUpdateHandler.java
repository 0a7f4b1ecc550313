package org.gramsieve.solr;

import java.io.IOException;
import org.apache.solr.core.SolrCore;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.DirectUpdateHandler2;
import org.apache.solr.update.UpdateCommand;
import org.apache.solr.update.UpdateHandler;

/**
 * Solr's own update handler, able to index sieve fields and to delete by them. Unlike an update
 * processor, it sees every document: from any chain, from the leader, and from the update log. As
 * every core with sieve fields has it, it also teaches Solr's query parsers about them.
 *
 * <pre>{@code
 * <updateHandler class="org.gramsieve.solr.SieveUpdateHandler">
 * }</pre>
 */
public final class SieveUpdateHandler extends DirectUpdateHandler2 {
  /** Solr calls this when a core starts. */
  public SieveUpdateHandler(SolrCore core) {
    super(core);
    prepare(core);
  }

  /** Solr calls this when a core reloads. */
  public SieveUpdateHandler(SolrCore core, UpdateHandler previous) {
    super(core, previous);
    prepare(core);
  }

  /** The core has its parsers and components by now, and has served no request. */
  private static void prepare(SolrCore core) {
    Parsers.replace(core);
    TermCheck.Component.replaceIn(core);
    TermCheck.SimilarHandler.replaceIn(core);
  }

  @Override
  public int addDoc(AddUpdateCommand command) throws IOException {
    // An update in place holds numeric doc values alone.
    return !UsedFields.inSchema(command.getReq())
            || command.isInPlaceUpdate()
            || isOnlyLogged(command)
        ? super.addDoc(command)
        : ValuePacker.whileBuilding(command, () -> super.addDoc(command));
  }

  @Override
  public void deleteByQuery(DeleteUpdateCommand command) throws IOException {
    if (!isOnlyLogged(command)) {
      DeleteCheck.run(command);
    }
    super.deleteByQuery(command);
  }

  /** A TLOG replica copies its index from the leader. */
  private static boolean isOnlyLogged(UpdateCommand command) {
    return (command.getFlags() & UpdateCommand.IGNORE_INDEXWRITER) != 0;
  }
}
