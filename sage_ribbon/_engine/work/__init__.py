"""Memory, threads and cancellation. `budget.pyx` states the contract that every kernel keeps."""
