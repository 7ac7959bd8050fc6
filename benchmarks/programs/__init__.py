"""The workloads as each program is best given them. A function runs from an empty model to the answer."""
