package org.gramsieve.plugin;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.spi.ToolProvider;

/** Installs the plugins of the package {@code standin}, which play the other guests of a server. */
final class StandIns {
  private StandIns() {}

  static void install(Path plugins) throws IOException, URISyntaxException {
    install(plugins, nameInBucket(0), "Guard$Early");
    install(plugins, nameInBucket(0xff), "Guard$Late");
    install(plugins, "witness", "Witness");
  }

  /** Listeners run in the order of a hash set of their plugins' names. */
  private static String nameInBucket(int bucket) {
    for (int i = 0; ; i++) {
      int hash = Objects.hash("guard" + i);
      if (((hash ^ (hash >>> 16)) & 0xff) == bucket) {
        return "guard" + i;
      }
    }
  }

  private static void install(Path plugins, String name, String className)
      throws IOException, URISyntaxException {
    Path folder = Files.createDirectory(plugins.resolve(name));
    Path classes =
        Path.of(StandIns.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String[] words = {
      "cf", folder + "/stand-in.jar", "-C", classes.toString(), "org/gramsieve/standin"
    };
    if (ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, words) != 0) {
      throw new IOException("could not pack " + name);
    }
    describe(folder, "org.gramsieve.standin." + className);
  }

  /** Writes the descriptor of the plugin or module in a folder. */
  static void describe(Path folder, String className) throws IOException {
    Files.writeString(
        folder.resolve("plugin-descriptor.properties"),
        """
        name=%1$s
        description=%1$s
        classname=%2$s
        java.version=17
        version=%3$s
        %4$s.version=%3$s
        """
            .formatted(folder.getFileName(), className, Engine.VERSION, Engine.CURRENT.program()));
  }
}
