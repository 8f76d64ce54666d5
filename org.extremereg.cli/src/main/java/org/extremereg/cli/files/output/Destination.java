package org.extremereg.cli.files.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The folder of a run's results, with a hidden one in which they are finished first.
 *
 * @param <P> a path of its file system
 */
public interface Destination<P> {
  P placed(String name);

  P staged(String name);

  boolean isFile(P path) throws IOException;

  InputStream open(P path) throws IOException;

  OutputStream create(P path) throws IOException;

  void move(P from, P to) throws IOException;

  /** Takes the old files out and moves the new ones in; if any move fails, all are undone. */
  default void commit(Collection<String> removed, Collection<String> written) throws IOException {
    Deque<Map.Entry<P, P>> done = new ArrayDeque<>();
    try {
      for (String name : Stream.concat(removed.stream(), written.stream()).toList()) {
        if (isFile(placed(name))) {
          move(placed(name), staged(name + ".old"));
          done.push(Map.entry(placed(name), staged(name + ".old")));
        }
      }
      for (String name : written) {
        move(staged(name), placed(name));
        done.push(Map.entry(staged(name), placed(name)));
      }
    } catch (IOException e) {
      for (Map.Entry<P, P> moved : done) {
        move(moved.getValue(), moved.getKey());
      }
      throw e;
    }
  }
}
