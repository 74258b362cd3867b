name: pclust_families
description: Align the proteins of genomes, and write tables of their families
keywords:
  - protein families
  - orthogroups
  - pangenome
  - clustering
tools:
  - pclust:
      description: Finds protein families in proteomes or in a similarity graph
      doi: ""
      licence: ["MIT"]
      args_id: "$args"
  - diamond:
      description: The default aligner. Its options go in --aligner-args.
      homepage: https://github.com/bbuchfink/diamond
      args_id: "$args"
  - mmseqs:
      description: The aligner with --aligner mmseqs. Its options go in --aligner-args.
      homepage: https://github.com/soedinglab/MMseqs2
      args_id: "$args"
input:
  - - meta:
        type: map
        description: The data set, with its name in id
    - genomes:
        type: file
        description: Mandatory. Genomes as protein FASTA, GenBank or GFF3, plain or compressed, or a folder of them
    - previous:
        type: directory
        description: Optional. The results of an earlier run, whose hits and family numbers are kept
output:
  results:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.pclust":
          type: directory
          description: All results, with OrthoFinder's and Roary's layouts and the hits for a later run
          pattern: "*.pclust"
  families:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.pclust/families.tsv":
          type: file
          description: Each protein's id and its family's number
          pattern: "*.pclust/families.tsv"
  presence:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.pclust/presence.tsv":
          type: file
          description: Each family's number of proteins in each genome
          pattern: "*.pclust/presence.tsv"
  summary:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.pclust/summary.tsv":
          type: file
          description: Each family's size, class, representative and description
          pattern: "*.pclust/summary.tsv"
  levels:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.pclust/levels.tsv":
          type: file
          description: Each protein's broad, medium and fine family
          pattern: "*.pclust/levels.tsv"
  representatives:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.pclust/representatives.fasta":
          type: file
          description: One sequence for each family
          pattern: "*.pclust/representatives.fasta"
  report:
    - - meta:
          type: map
          description: The data set, with its name in id
      - "*.pclust/report.html":
          type: file
          description: A web page on the families and the pangenome
          pattern: "*.pclust/report.html"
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
  versions_aligner:
    - - "${task.process}":
          type: string
          description: The process
      - aligner:
          type: string
          description: The program
      - "${aligner} version | sed 's/.* //'":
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
    - - "${task.process}":
          type: string
          description: The process
      - aligner:
          type: string
          description: The program
      - "${aligner} version | sed 's/.* //'":
          type: eval
          description: Its version
authors:
  - The PClust authors
