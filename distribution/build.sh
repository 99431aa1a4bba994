# shellcheck shell=sh disable=SC2154
# Building a clone, for ./relmp2 and ./test. The caller sets root to the clone's folder.

# shellcheck source=product/src/main/home/libexec/common.sh
. "$root/distribution/product/src/main/home/libexec/common.sh"

product=$root/distribution/product/target/relmp2
stamp=$product/lib/built
lock=$root/target/build.lock

# Succeeds if the file $1 is newer than the root pom and than every source in the folders that follow.
is_newer_than_sources() (
    cd "$root" && [ -f "$1" ] || return 1
    reference=$1
    shift
    [ -z "$(find pom.xml "$@" \( -name target -o -name test -o -name '.*' \) -prune -o -newer "$reference" \
        \( -path '*/src/main*' -o -name pom.xml -o -name '*.bnd' \) -print 2>/dev/null)" ]
)

product_is_current() {
    # shellcheck disable=SC2046 # Module folders have plain names.
    is_newer_than_sources "$stamp" $(sed -n '/<profiles>/q; /it-tests/d; s|.*<module>\(.*\)</module>|\1|p' "$root/pom.xml")
}

# Waits until no other build runs in this clone. The lock is a link that names its owner, and goes when the shell ends.
acquire_lock() {
    mkdir -p "$root/target" 2>/dev/null && [ -w "$root/target" ] ||
        fail "relmp2 must be built first, and $root is not writable. Clone it to a folder of your own."
    told=''
    until ln -s "$(uname -n) $$" "$lock" 2>/dev/null; do
        owner=$(readlink "$lock")
        if [ "${owner% *}" = "$(uname -n)" ] && ! ps -p "${owner##* }" >/dev/null 2>&1 && ! kill -0 "${owner##* }" 2>/dev/null; then
            [ "$(readlink "$lock")" != "$owner" ] || rm -f "$lock"
        else
            [ -n "$told" ] || echo "Waiting for another build to end. If there is none, remove $lock." >&2
            told=yes
            sleep 1
        fi
    done
    trap 'rm -f "$lock"' EXIT
    trap 'exit 130' INT TERM HUP
    touch "$root/target/build.started"
}

release_lock() {
    rm -f "$lock"
    trap - EXIT INT TERM HUP
}

require_tools() {
    find_jdk javac
    command -v mvn >/dev/null || fail "Building relmp2 needs Maven 3.8 or later, and mvn is not on the PATH.
Install it with 'apt install maven', 'brew install maven' or 'conda install -c conda-forge maven',
or from https://maven.apache.org/install.html."
}

maven() (
    cd "$root" && JAVA_HOME=$jdk mvn --batch-mode --no-transfer-progress "$@" </dev/null
)

# Builds the module $1 and what it needs, without tests, and shows Maven's output only if that fails.
build_quietly() {
    maven --quiet --threads 1C -Dmaven.test.skip --also-make --projects "$@" package >"$root/target/build.log" 2>&1 && return
    grep -v '^[[:space:]]*at ' "$root/target/build.log" | head -n 25 >&2
    fail "The build failed; all of its output is in $root/target/build.log. A first build needs to reach Maven Central."
}

# Marks the product as built from the sources that there were when the lock was taken.
finish_product() {
    "$product/bin/relmp2-warm-up" || true
    touch -r "$root/target/build.started" "$stamp"
}
