package pclust.format.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import pclust.io.table.Column;
import pclust.io.table.Row;
import pclust.io.table.Separator;
import pclust.io.table.Table;
import pclust.io.text.LineParser;

/** PAF, and the hits of HMMER's phmmer and jackhmmer: tables whose rows end in free fields. */
record AlignmentFormat(boolean paf) implements GraphFormat.Format {
  @Override
  public boolean detects(GraphFile file) {
    if (paf) {
      List<Row> hits =
          file.sample().data().stream()
              .filter(row -> !KnownTable.isDiamondsMiss(row.fields()))
              .toList();
      return file.input().table().columns().isEmpty()
          && (hits.isEmpty() ? !file.sample().data().isEmpty() : KnownTable.PAF.fits(file, hits));
    }
    DomainFormat.Table table = DomainFormat.Table.of(file.sample());
    String program = DomainFormat.program(file.sample());
    if (file.isBipartite()
        || (table != DomainFormat.Table.TBLOUT && table != DomainFormat.Table.DOMTBLOUT)) {
      return false;
    } else if (!program.isEmpty()) {
      return program.matches("phmmer|jackhmmer");
    }
    // A long file names its program only at its end. Between sequences, most queries are targets.
    List<Row> rows = file.splitAt(Separator.SPACE).sample().data();
    Set<String> queries =
        new HashSet<>(Column.of(rows, table(file).columns().names().indexOf("query")).values());
    return 2 * queries.stream().filter(Column.of(rows, 0).values()::contains).count()
        > queries.size();
  }

  @Override
  public LineParser open(GraphFile file) {
    GraphFile split = paf ? file : file.splitAt(Separator.SPACE);
    Table table =
        Table.headed(split.sample(), null, 0, split.sample().data())
            .without(row -> row.isMarked() || row.get(5).equals("*"));
    return TableFormat.open(
        new EdgeColumns(split, table, table(file).columns(), true), table(file), new ArrayList<>());
  }

  private KnownTable table(GraphFile file) {
    if (paf) {
      return KnownTable.PAF;
    }
    boolean domains = DomainFormat.Table.of(file.sample()) == DomainFormat.Table.DOMTBLOUT;
    return domains ? KnownTable.PHMMER_DOMAINS : KnownTable.PHMMER;
  }
}
