#!/bin/bash
# PClust through srun on 4,096 ranks: 64 nodes of 4 processes with 16 threads, and all their memory.
#
#   sbatch 4096-ranks.sbatch GRAPH OUT [OPTION...]
#
# Edit the sizes and the two marked lines. If the job is cut short, submit it again: it resumes.
#SBATCH --job-name=pclust
#SBATCH --nodes=64
#SBATCH --ntasks-per-node=4
#SBATCH --cpus-per-task=16
#SBATCH --exclusive
#SBATCH --mem=0
#SBATCH --time=4:00:00
#SBATCH --requeue
set -e

# module load java openmpi    # edit: your site's Java and MPI
pclust=${PCLUST:-pclust}      # edit: its path, if it is not on the PATH

graph=${1:?name the graph} output=${2:?name the output}
shift 2
# MPICH, Intel MPI and MVAPICH need SLURM_MPI_TYPE=pmi2, and Cray MPICH cray_shasta.
# The srun of Slurm 22.05 does not inherit --cpus-per-task.
exec srun --mpi="${SLURM_MPI_TYPE:-pmix}" --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  "$pclust" cluster "$graph" -o "$output" --checkpoint "$output.checkpoint" "$@"
