package pclust.genome.ortholog;

import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Partition;

/**
 * Families divided by the genomes of their proteins. Each level has a label for each owned vertex:
 * the smallest id in its group.
 *
 * @param medium orthogroups, each within one broad family
 * @param fine the genes of a pangenome, each within one orthogroup
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Orthologs(long[] medium, long[] fine) {
  /**
   * Collective. Divides the broad families.
   *
   * @param broad each owned vertex's label at the graph's broad granularity
   * @param medium the same at the graph's medium granularity
   */
  public static Orthologs divide(
      Communicator comm, DistributedGraph graph, long[] broad, long[] medium, Genes genes) {
    List<Member[]> families = Dealer.deal(comm, graph, broad, medium, genes);
    Species species = Species.of(comm, families);
    // Divided before the exchange opens, or a rank that sends would wait for those that still work.
    List<Division> divisions =
        families.stream().map(family -> Division.of(family, species)).toList();
    Orthologs result = new Orthologs(new long[graph.owned()], new long[graph.owned()]);
    Partition partition = graph.partition();
    Exchange exchange =
        Exchange.ofTriples(
            comm,
            (id, orthogroup, gene) -> {
              result.medium[partition.index(id)] = orthogroup;
              result.fine[partition.index(id)] = gene;
            });
    for (int f = 0; f < families.size(); f++) {
      Member[] members = families.get(f);
      Division division = divisions.get(f);
      for (int m = 0; m < members.length; m++) {
        long id = members[m].id();
        exchange.send(
            partition.owner(id),
            id,
            members[division.medium()[m]].id(),
            members[division.fine()[m]].id());
      }
    }
    exchange.finish();
    return result;
  }
}
