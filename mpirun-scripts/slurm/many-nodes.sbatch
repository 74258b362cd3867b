#!/bin/bash
# PClust through mpirun: a process for each task, with a rank as a thread on each of its CPUs.
#
#   sbatch many-nodes.sbatch GRAPH OUT [OPTION...]
#
# Edit the sizes and the two marked lines. If the job is cut short, submit it again: it resumes.
#SBATCH --job-name=pclust
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --mem=128G
#SBATCH --time=4:00:00
#SBATCH --requeue
set -e

# module load java openmpi    # edit: your site's Java and MPI
pclust=${PCLUST:-pclust}      # edit: its path, if it is not on the PATH

graph=${1:?name the graph} output=${2:?name the output}
shift 2
exec "$pclust" cluster "$graph" -o "$output" --checkpoint "$output.checkpoint" \
  --np "${SLURM_NTASKS:-$SLURM_JOB_NUM_NODES}" "$@"
