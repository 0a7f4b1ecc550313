package org.gramsieve.solr;

import java.io.IOException;
import org.apache.solr.core.SolrCore;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.DirectUpdateHandler2;
import org.apache.solr.update.UpdateHandler;

/**
 * Solr's own update handler, able to index sieve fields. Unlike an update processor, it sees every
 * document: from any chain, from the leader, and from the update log.
 *
 * <pre>{@code
 * <updateHandler class="org.gramsieve.solr.SieveUpdateHandler">
 * }</pre>
 */
public final class SieveUpdateHandler extends DirectUpdateHandler2 {
  /** Solr calls this when a core starts. */
  public SieveUpdateHandler(SolrCore core) {
    super(core);
  }

  /** Solr calls this when a core reloads. */
  public SieveUpdateHandler(SolrCore core, UpdateHandler previous) {
    super(core, previous);
  }

  @Override
  public int addDoc(AddUpdateCommand command) throws IOException {
    if (command.isInPlaceUpdate()) {
      return super.addDoc(command); // It holds numeric doc values alone.
    }
    return ValuePacker.whileBuilding(
        command.getSolrInputDocument(), command.getReq().getSchema(), () -> super.addDoc(command));
  }
}
