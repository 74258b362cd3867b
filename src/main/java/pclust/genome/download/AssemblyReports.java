package pclust.genome.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pclust.io.text.LineException;

/** The organisms and strains that NCBI's reports give for accessions. */
final class AssemblyReports {
  private final Map<String, String> organisms = new HashMap<>();
  private final Map<String, String> strains = new HashMap<>();

  // A line of assembly_data_report.jsonl, as far as it is needed.
  private record Report(@Nullable String accession, @Nullable Organism organism) {}

  private record Organism(
      @Nullable String organismName, @Nullable Map<String, String> infraspecificNames) {}

  /**
   * Reads a file if it is a report of NCBI Datasets or of its FTP site, and tells whether it is.
   */
  boolean take(GenomeFile file, Opener opener) {
    boolean isJson = file.name().equals("assembly_data_report.jsonl");
    if (!isJson && !file.name().matches("GC[AF]_\\d+\\.\\d+_.*assembly_report\\.txt")) {
      return false;
    }
    String accession = file.name().replaceFirst("(\\.\\d+)_.*", "$1");
    Gson json = new Gson();
    opener.read(
        file,
        UTF_8,
        (text, from, to) -> {
          String line = new String(text, from, to - from, UTF_8);
          if (isJson) {
            takeJson(json, line);
          } else if (line.startsWith("# Organism name:")) {
            // The common name of its group follows in brackets.
            organisms.put(accession, line.replaceAll("^.*?: *| *\\([^()]*\\) *$", ""));
          } else if (line.matches("# Infraspecific name: *strain=.*")) {
            strains.put(accession, line.substring(line.indexOf('=') + 1).strip());
          }
        });
    return true;
  }

  Set<String> accessions() {
    return organisms.keySet();
  }

  /** The genome with what is known of its accession. */
  Genome describe(Genome genome) {
    String key = FileName.of(genome.main()).key();
    return genome.from(organisms.getOrDefault(key, ""), strains.getOrDefault(key, ""));
  }

  private void takeJson(Gson json, String line) {
    try {
      Report report = json.fromJson(line, Report.class);
      if (report != null && report.accession() != null && report.organism() != null) {
        Map<String, String> names = report.organism().infraspecificNames();
        organisms.put(report.accession(), Objects.toString(report.organism().organismName(), ""));
        strains.put(report.accession(), names == null ? "" : names.getOrDefault("strain", ""));
      }
    } catch (JsonParseException e) {
      throw new LineException("it is not a report of NCBI Datasets; is the download cut short?");
    }
  }
}
