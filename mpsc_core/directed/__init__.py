"""Strong connectivity and broadcast, in which a one-way link is of use."""
