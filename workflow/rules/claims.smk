rule claims:
    """Judge a paper's claims against its sweeps."""
    input:
        build.inputs("claims"),
    output:
        "results/{paper}/claims.json",
    log:
        "logs/{paper}/claims.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        command=build.command("claims"),
    shell:
        "{params.command:q} >{log:q} 2>&1"


rule conclusions:
    """Give each of a paper's claims and conclusions its standing, and the paper its verdict."""
    input:
        build.inputs("conclusions"),
    output:
        "results/{paper}/conclusions.json",
        "results/{paper}/verdict.json",
    log:
        "logs/{paper}/conclusions.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        command=build.command("conclusions"),
    shell:
        "{params.command:q} >{log:q} 2>&1"


rule summary:
    """Gather the claims of all papers."""
    input:
        build.inputs("summary"),
    output:
        "results/claims.json",
        report(
            "results/claims.csv",
            caption="captions/claims.rst",
            category="Claims",
            labels={"table": "all claims"},
        ),
        "results/analyses.yaml",
        "results/conclusions.json",
        "results/verdicts.json",
    log:
        "logs/summary.log",
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        command=build.command("summary"),
    shell:
        "{params.command:q} >{log:q} 2>&1"


rule verdicts:
    """Fail if a verdict differs from the recorded one. Last, so that all else is built."""
    input:
        build.inputs("verdicts"),
    output:
        "results/claims.txt",
        "results/conclusions.txt",
        "results/verdicts.txt",
    log:
        "logs/verdicts.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        command=build.command("verdicts"),
    shell:
        "{params.command:q} >{log:q} 2>&1"
