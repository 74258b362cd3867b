package pclust.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.Hashing;
import pclust.core.util.InputException;
import pclust.io.file.InputFiles;

/** The checksums of input files, as {@code sha256sum} prints them. */
final class InputDigests {
  private InputDigests() {}

  /** Collective. Each rank reads some of the files. Only rank 0 gets the sums, by name. */
  static Map<String, String> of(Communicator comm, List<String> files) {
    int[] own =
        IntStream.iterate(comm.rank(), i -> i < files.size(), i -> i + comm.size()).toArray();
    List<String> sums =
        comm.agree(() -> IntStream.of(own).mapToObj(i -> sha256(files.get(i))).toList());
    Map<String, String> all = new TreeMap<>();
    Exchange exchange =
        Exchange.ofTexts(comm, (source, i, sum) -> all.put(files.get((int) i), sum));
    IntStream.range(0, own.length).forEach(i -> exchange.sendText(0, own[i], sums.get(i)));
    exchange.finish();
    return all;
  }

  private static String sha256(String file) {
    MessageDigest digest = Hashing.sha256();
    try (InputStream in = Files.newInputStream(InputFiles.path(file))) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    } catch (IOException e) {
      throw new InputException("cannot read " + file, e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
