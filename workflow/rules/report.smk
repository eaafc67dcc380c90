rule article:
    """Typeset one paper's article."""
    input:
        build.inputs("article"),
    output:
        "results/{paper}/article.pdf",
        "results/{paper}/article.typ",
        "results/{paper}/article.json",
    log:
        "logs/{paper}/article.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        command=build.command("article"),
    shell:
        "{params.command:q} >{log:q} 2>&1"


rule page:
    """Write the self-contained report."""
    input:
        build.inputs("page"),
    output:
        "results/report.html",
    log:
        "logs/page.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        command=build.command("page"),
    shell:
        "{params.command:q} >{log:q} 2>&1"
