#ifndef MFQ_BASE_MACHINE_H
#define MFQ_BASE_MACHINE_H

/* The bytes that this process could still take without swapping or being stopped, as far as the
 * system tells; otherwise infinity. */
double mfq_available_memory(void);

/* The part of that which the processes of a machine, or of a control group, must share. */
double mfq_free_in_machine(void);

/* What `ulimit -v` leaves, or infinity. */
double mfq_free_address_space(void);

/* What the limits of the process's control group and of all its parents leave, or infinity.
 * `root` stands before /proc and /sys. */
double mfq_free_in_groups(const char *root);

/* Likewise the cores that their quotas amount to. */
double mfq_cores_in_groups(const char *root);

#endif
