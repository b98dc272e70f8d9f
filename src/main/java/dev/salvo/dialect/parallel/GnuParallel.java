package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.OriginalOptions;

/** Facts about the version of GNU parallel that salvo stands in for. */
final class GnuParallel {
    static final int VERSION = 20221122;

    static final OriginalOptions OPTIONS = OriginalOptions.ofPerl("""
            --arg-file --argfile -a, --arg-file-sep --argfilesep, --arg-sep --argsep, -B, --bar, --basefile --bf,
            --basenameextensionreplace --bner, --basenamereplace --bnr, --bg, --bin, --block-size --blocksize --block,
            --block-timeout --blocktimeout --bt, --bug, --cat, --cleanup, --col-sep --colsep -C, --color --colour,
            --color-failed --colour-failed --colorfailed --colourfailed --color-fail --colour-fail --colorfail
            --colourfail --cf, --compress, --controlmaster -M, --csv, --ctag, --ctag-string --ctagstring, --ctrl-c
            --ctrlc, --debug -D, --delay, --delimiter -d, --dirnamereplace --dnr, --dry-run --dryrun --dr, -E,
            --embed, --env, --eof -e, --eta, --exit -x, --extensionreplace --er, --fg, --fifo, --filter,
            --filter-hosts --filterhosts --filter-host, -g, --gnu, --group, --group-by --groupby, -H, --halt-on-error
            --haltonerror --halt, --header, --help -h, --hgrp --hostgrp --hostgroup --hostgroups, -I, --interactive
            -p, --joblog --jl, --jobs -j, --keep-order --keeporder -k, -L, --latest-line --latestline --ll, --limit,
            --line-buffer --line-buffered --linebuffer --linebuffered --lb, --link --xapply, --linkinputsource
            --xapplyinputsource, --load, -m, --max-args --maxargs -n, --max-chars --maxchars -s,
            --max-line-length-allowed --maxlinelengthallowed, --max-lines --maxlines -l, --max-procs --maxprocs -P,
            --max-replace-args --maxreplaceargs -N, --memfree, --memsuspend, --min-version --minversion, --nice,
            --no-ctrl-c --no-ctrlc --noctrlc, --no-keep-order --nokeeporder --nok --no-k, --no-run-if-empty
            --norunifempty -r, --nonall, --noswap, --null -0, --number-of-cores --numberofcores, --number-of-cpus
            --numberofcpus, --number-of-sockets --numberofsockets, --number-of-threads --numberofthreads, --onall,
            --open-tty -o, --output-as-files --outputasfiles --files, --parens, --pipe --spreadstdin, --pipe-part
            --pipepart, --plain, --plus, --process-slot-var --processslotvar, --profile -J, --progress, --quote -q,
            --recend, --recordenv --record-env, --recstart, --regexp --regex, --remove-rec-sep --removerecsep --rrs,
            --replace -i, --results --result --res, --resume, --resume-failed --resumefailed, --retries,
            --retry-failed --retryfailed, --return, --round-robin --roundrobin --round, --rpl, --rsync-opts
            --rsyncopts, --semaphore, --semaphore-name --semaphorename --id, --semaphore-timeout --semaphoretimeout
            --st, --seqreplace, --session, --shard, --shebang --hashbang, --shell-completion --shellcompletion,
            --shell-quote --shellquote --shell_quote, --show-limits --showlimits, --shuf, --silent, --skip-first-line
            --skipfirstline, --slotreplace, --sql, --sql-and-worker --sqlandworker, --sql-master --sqlmaster,
            --sql-worker --sqlworker, --ssh, --ssh-delay --sshdelay, --sshlogin -S, --sshloginfile --slf, -T, --tag,
            --tag-string --tagstring, --tee, --template --tmpl, --term-seq --termseq, --timeout, --tmpdir --tempdir,
            --tmux, --tmux-pane --tmuxpane, --tollef, --total-jobs --totaljobs --total, --transfer, --transfer-file
            --transferfile --transfer-files --transferfiles --tf, --trc, --trim, --tty, -U, --ungroup -u,
            --use-compress-program --compress-program --usecompressprogram --compressprogram,
            --use-cores-instead-of-threads --usecoresinsteadofthreads, --use-cpus-instead-of-cores
            --usecpusinsteadofcores, --use-decompress-program --decompress-program --usedecompressprogram
            --decompressprogram, --use-sockets-instead-of-threads --usesocketsinsteadofthreads, -v, --verbose -t,
            --version -V, -W, --wait, --will-cite --willcite --nn --nonotice --no-notice, --work-dir --workdir --wd,
            -X, --xargs, -Y""");

    private GnuParallel() {}
}
