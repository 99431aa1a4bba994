# shellcheck shell=sh disable=SC2034
# Functions that the start scripts and the build share. Their results are left in variables, to start no processes.

LEAST_JAVA=25

fail() {
    printf 'Error: %s\n' "$@" >&2
    exit 1
}

# Succeeds if the folder $1 holds a recent enough Java with the tool $2; sets jdk and jdk_version.
try_jdk() {
    [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
    jdk_version=0
    while IFS='="' read -r key _ value _; do
        [ "$key" != JAVA_VERSION ] || jdk_version=${value%%[!0-9]*}
    done <"$1/release"
    [ "${jdk_version:-0}" -ge $LEAST_JAVA ] && jdk=$1
}

# Finds a Java with the tool $1 (java or javac): in JAVA_HOME, on the PATH, or where installers put one.
find_jdk() {
    try_jdk "${JAVA_HOME:-/nonexistent}" "$1" && return
    on_path=$(command -v "$1") && on_path=$(readlink -f "$on_path") && try_jdk "${on_path%/bin/*}" "$1" && return
    for folder in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /usr/local/*jdk* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        "${HOME-}"/Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME-}"/.sdkman/candidates/java/* \
        "${HOME-}"/.jdks/* "${HOME-}"/*jdk* "${CONDA_PREFIX-}"/lib/jvm; do
        try_jdk "$folder" "$1" && return
    done
    fail "relmp2 needs a JDK $LEAST_JAVA or later, and found none.
Get one from https://adoptium.net (unpacking it in your home folder is enough), or with
'conda install -c conda-forge openjdk=$LEAST_JAVA'. If you have one, set JAVA_HOME to its folder."
}

# Reads the flags that matter before Java starts; sets memory_flag, plugin_jars and wants_spark.
scan_arguments() {
    memory_flag='' plugin_jars='' wants_spark='' previous=''
    for argument do
        case $argument in
        --*) flag=$argument ;;
        *) flag=$previous=$argument ;;
        esac
        case $flag in
        --memory=*) memory_flag=${flag#*=} ;;
        --plugin=*) plugin_jars=$plugin_jars:${flag#*=} ;;
        --runner=spark | --vary=runner=*spark*) wants_spark=yes ;;
        esac
        previous=$argument
    done
}
