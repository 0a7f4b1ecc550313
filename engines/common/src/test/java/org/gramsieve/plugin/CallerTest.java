package org.gramsieve.plugin;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import org.junit.Test;

public class CallerTest {
  @Test
  public void aServerThatLacksAClassIsRefusedByItsName() {
    String message =
        assertThrows(IllegalStateException.class, () -> Caller.checkAllExist("org.renamed"))
            .getMessage();
    assertTrue(message, message.contains("MatchQuery"));
  }
}
