// An example: nextflow run main.nf --genomes FOLDER --hits FILE. Either input may be left out.
include { PCLUST_FAMILIES } from './modules/pclust/families/main'
include { PCLUST_CLUSTER  } from './modules/pclust/cluster/main'

workflow {
    if (!params.genomes && !params.hits) {
        error('Give --genomes, a folder of genomes, or --hits, a table of hits')
    }
    def meta = [id: params.id]
    if (params.genomes) {
        PCLUST_FAMILIES([meta, file(params.genomes, glob: false, checkIfExists: true), []])
    }
    if (params.hits) {
        PCLUST_CLUSTER([meta, file(params.hits, glob: false, checkIfExists: true), [], []])
    }
}
