#!/usr/bin/env bash
# run-job.sh LAUNCHER FOLDER: runs a job of the portal, here or as a script for sbatch. The arguments
# come from a file, so no shell parses them. The status is left in a file, for a server that has
# been restarted meanwhile.
cd "$2" || exit
mapfile -d '' arguments <arguments
# The pipe waits for the launcher's filters too. The log has an event in JSON on each line.
PCLUST_EVENTS=true "$1" "${arguments[@]}" 2>&1 | cat >log
printf '%s\n' "${PIPESTATUS[0]}" >status.new && mv status.new status
