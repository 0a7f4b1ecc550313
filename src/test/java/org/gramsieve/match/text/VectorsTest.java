package org.gramsieve.match.text;

import static org.junit.Assert.assertEquals;

import java.lang.reflect.Field;
import org.apache.lucene.util.Version;
import org.junit.Test;

/** The vector loops are named in strings, so a class that moves could go unused without a fault. */
public class VectorsTest {
  private static String loopIn(String className, String fieldName)
      throws ReflectiveOperationException {
    Field field = Class.forName("org.gramsieve." + className).getDeclaredField(fieldName);
    field.setAccessible(true);
    return field.get(null) == null ? "none" : field.get(null).getClass().getSimpleName();
  }

  @Test
  public void theLucene10BuildRunsOnTheVectorApi() throws ReflectiveOperationException {
    String kind = Version.LATEST.major >= 10 ? "Vector" : "Scalar";
    assertEquals(kind + "ProbeLoop", loopIn("match.exact.Probe", "LOOP"));
    assertEquals(kind + "BlockLoop", loopIn("match.approximate.BlockLoop", "BEST"));
    assertEquals(kind + "AsciiLoop", loopIn("analysis.fold.AsciiLoop", "BEST"));
    assertEquals(
        kind.equals("Vector") ? "VectorTeddyLoop" : "none", loopIn("match.exact.Teddy", "LOOP"));
  }
}
