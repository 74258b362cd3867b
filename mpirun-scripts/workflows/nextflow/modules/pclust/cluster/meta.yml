name: pclust_cluster
description: Find the families in a similarity graph, such as all-against-all hits
keywords:
  - protein families
  - graph
  - similarity
  - clustering
tools:
  - pclust:
      description: Finds protein families in proteomes or in a similarity graph
      doi: ""
      licence: ["MIT"]
      args_id: "$args"
input:
  - - meta:
        type: map
        description: The data set, with its name in id
    - graph:
        type: file
        description: Mandatory. One or more files of hits or edges, plain or compressed
    - vertices:
        type: file
        description: Optional. FASTA files or lists of ids; ids without a hit become singletons
    - tab:
        type: file
        description: Optional. The names for a matrix in MCL's format
output:
  families:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.families*.tsv":
          type: file
          description: Each id and its family's number, in a file for each granularity
          pattern: "*.families*.tsv"
  run:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.run.json":
          type: file
          description: The counts, the options and the time of each phase
          pattern: "*.run.json"
  levels:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*levels.tsv":
          type: file
          description: Each id's broad, medium and fine family, given --levels in ext.args
          pattern: "*levels.tsv"
  report:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.html":
          type: file
          description: A web page on the families, given --report in ext.args
          pattern: "*.html"
  tables:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*tables":
          type: directory
          description: Tables of families by genome, given --tables in ext.args
          pattern: "*tables"
  versions_pclust:
    - - "${task.process}":
          type: string
          description: The process
      - pclust:
          type: string
          description: The program
      - "pclust --version | sed 's/.* //'":
          type: eval
          description: Its version
topics:
  versions:
    - - "${task.process}":
          type: string
          description: The process
      - pclust:
          type: string
          description: The program
      - "pclust --version | sed 's/.* //'":
          type: eval
          description: Its version
authors:
  - The PClust authors
