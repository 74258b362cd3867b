#!/usr/bin/env bash
# record.sh PCLUST: writes portal.tar.xz again. PCLUST is the command of release 1.1.0.
set -euo pipefail
pclust=$(realpath "$1") archive=$(realpath "$(dirname "$0")")/portal.tar.xz
[[ $("$pclust" --version) == 'pclust 1.1.0' ]]
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

# Three genomes of random proteins. Family 1 is in all of them, family 2 in two and family 3 in one.
python3 - <<'END'
import random
random.seed(1)
LETTERS = "ACDEFGHIKLMNPQRSTVWY"
ancestors = [random.choices(LETTERS, k=120) for _ in range(3)]
for genome, families in ("a", 3), ("b", 2), ("c", 1):
    with open(genome + ".faa", "w") as out:
        for n, ancestor in enumerate(ancestors[:families], 1):
            copy = (random.choice(LETTERS) if random.random() < 0.05 else x for x in ancestor)
            print(f">{genome}{n} enzyme {n}\nM{''.join(copy)}", file=out)
END
printf '%s\t%s\t%s\n' p1 p2 90 p1 p3 80 p2 p3 85 q1 q2 70 >hits.tsv

export PCLUST_TOKEN=the-recording-token
"$pclust" serve --data portal --lab --port 0 >log 2>&1 &
server=$!
until address=$(grep -o 'http://[^?]*' log); do sleep 0.2; done
api() { curl -fsS --noproxy '*' -H "Authorization: Bearer $1" "${address}api/$2" "${@:3}"; }
field() { python3 -c "import json, sys; print(json.load(sys.stdin)$1)"; }

for state in approved pending disabled; do
  api '' accounts -F "name=$state user" -F "email=$state@lab.example" -F "password=$state password"
  id=$(api "$PCLUST_TOKEN" accounts | python3 -c "import json, sys; print(max(a['id'] for a in json.load(sys.stdin)))")
  [[ $state == pending ]] || api "$PCLUST_TOKEN" "accounts/$id/${state%d}" -X POST
done
token=$(api '' session -F email=approved@lab.example -F 'password=approved password' | field "['token']")
run() {
  id=$(api "$token" jobs "$@" | field "['id']")
  until [[ $(api "$token" "jobs/$id" | field "['state']") == 'done' ]]; do sleep 0.2; done
}
run -F command=families -F file=@a.faa -F file=@b.faa -F file=@c.faa
run -F command=cluster -F granularity=fine -F file=@hits.tsv

kill "$server"
wait "$server" || true
tar --owner=0 --group=0 --numeric-owner --sort=name -cJf "$archive" portal
