"""A contract for lint-imports. Its own `acyclic_siblings` does not see a circle through a package's __init__.py."""

from importlinter import Contract, ContractCheck, output


class NoCircleThroughAPackage(Contract):
    def check(self, graph, verbose):
        circles = [
            (package, *way_back)
            for package in sorted(graph.modules)
            if not graph.is_module_squashed(package) and graph.find_children(package)
            for imported in sorted(graph.find_modules_directly_imported_by(package) - {package})
            if (way_back := graph.find_shortest_chain(imported, package))
        ]
        return ContractCheck(kept=not circles, metadata={"circles": circles})

    def render_broken_contract(self, check):
        for circle in check.metadata["circles"]:
            output.print_error(" -> ".join(circle))
