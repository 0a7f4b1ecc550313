package org.gramsieve.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.solr.cloud.ZkSolrResourceLoader;
import org.apache.solr.common.cloud.SolrZkClient;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.data.Stat;
import org.gramsieve.search.Keyword;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code lists/NAME.txt} of a configset, in ZooKeeper or on disk. Each line is a text,
 * which an id and a number of edits may follow, after tabs.
 */
record ListFile(SolrResourceLoader loader, String name) {
  ListFile {
    // A request chooses the name, and must reach no other file.
    if (!name.matches("[A-Za-z0-9_-]{1,100}")) {
      throw new IllegalArgumentException(
          "the name of a list has only the letters A to Z, digits, _ and -, and no folder or ending");
    }
  }

  private String resource() {
    return "lists/" + name + ".txt";
  }

  /** Returns what is equal for all cores that share the file. */
  Object place() {
    return loader instanceof ZkSolrResourceLoader cloud
        ? cloud.getConfigSetZkPath() + "/" + resource()
        : loader.getConfigPath().resolve(resource());
  }

  /** Returns what changes whenever the file does, or null while ZooKeeper cannot be reached. */
  @Nullable Object version() throws IOException {
    if (loader instanceof ZkSolrResourceLoader cloud) {
      return versionIn(cloud.getZkController().getZkClient());
    }
    if (!Files.isRegularFile((Path) place())) {
      throw missing();
    }
    BasicFileAttributes file = Files.readAttributes((Path) place(), BasicFileAttributes.class);
    return Arrays.asList(file.lastModifiedTime(), file.size(), file.fileKey());
  }

  private @Nullable Long versionIn(SolrZkClient zooKeeper) throws IOException {
    if (!zooKeeper.isConnected()) {
      return null;
    }
    try {
      Stat node = zooKeeper.exists(place().toString(), null, false);
      if (node == null) {
        throw missing();
      }
      return node.getMzxid();
    } catch (KeeperException.ConnectionLossException | KeeperException.SessionExpiredException e) {
      return null;
    } catch (KeeperException e) {
      throw new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  private IllegalArgumentException missing() {
    return new IllegalArgumentException(
        "no list is named " + name + "; add the file " + resource() + " to the configset");
  }

  List<Keyword> read() throws IOException {
    List<Keyword> entries = new ArrayList<>();
    int number = 0;
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(loader.openResource(resource()), UTF_8.newDecoder()))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        number++;
        String content = line.startsWith("\uFEFF") ? line.substring(1) : line;
        if (!content.isBlank()) {
          entries.add(entry(content.split("\t", -1)));
        }
      }
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(resource() + " is not in UTF-8; convert it", e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          resource() + ", line " + number + ": " + e.getMessage(), e);
    }
    return entries;
  }

  private static Keyword entry(String[] cells) {
    if (cells.length > 3
        || cells[0].isBlank()
        || (cells.length == 3 && !cells[2].matches("[0-9]{0,6}"))) {
      throw new IllegalArgumentException(
          "write a text, then perhaps a tab and an id, then perhaps a tab and a number of edits");
    }
    Keyword entry = Keyword.of(cells[0]);
    entry = cells.length > 1 && !cells[1].isEmpty() ? entry.id(cells[1]) : entry;
    return cells.length > 2 && !cells[2].isEmpty()
        ? entry.maxEdits(Integer.parseInt(cells[2]))
        : entry;
  }
}
