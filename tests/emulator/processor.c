// An ATmega328P in libsimavr, behind a few functions that need none of its structures.
// processor.rs compiles and loads this file, so only running the suite needs simavr.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <simavr/avr_extint.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

enum { PINB = 0x23, PINC = 0x26, PIND = 0x29, TWBR = 0xb8, TWSR = 0xb9, TWDR = 0xbb, TWCR = 0xbc, UDR0 = 0xc6 };
enum { RAM_START = 0x100, BOOT_SECTION = 0x7800 };
// Ten bits at 250,000 baud. A test holds the UART's registers to that.
enum { SERIAL_BYTE_CYCLES = 640 };

// What lies outside the core. Registers are named by their addresses in data space.
struct outside {
    void *context;
    uint8_t (*read)(void *context, uint64_t cycle, uint16_t address);
    void (*write)(void *context, uint64_t cycle, uint16_t address, uint8_t value);
};

struct processor {
    avr_t *avr;
    avr_uart_t *uart;
    struct outside outside;
    uint8_t ports[9];
    uint8_t stack_low_byte;
    uint16_t lowest_stack;
};

static uint8_t on_read(avr_t *avr, avr_io_addr_t address, void *param) {
    struct outside *outside = param;
    return outside->read(outside->context, avr->cycle, address);
}

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param) {
    struct outside *outside = param;
    outside->write(outside->context, avr->cycle, address, value);
}

static void on_sent(avr_irq_t *irq, uint32_t byte, void *param) {
    (void)irq;
    struct processor *processor = param;
    on_write(processor->avr, UDR0, byte, &processor->outside);
}

// simavr would sleep in real time while the core does.
static void no_sleep(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
}

static void log_errors(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr;
    if (level <= LOG_ERROR) vfprintf(stderr, format, arguments);
}

static void take_over(struct processor *processor, avr_io_addr_t address, int writes_too) {
    avr_io_addr_t io = AVR_DATA_TO_IO(address);
    processor->avr->io[io].r.c = on_read;
    processor->avr->io[io].r.param = &processor->outside;
    if (writes_too) {
        processor->avr->io[io].w.c = on_write;
        processor->avr->io[io].w.param = &processor->outside;
    }
}

struct processor *processor_new(const char *elf) {
    avr_global_logger_set(log_errors);
    elf_firmware_t firmware = {0};
    if (elf_read_firmware(elf, &firmware) != 0) return NULL;
    firmware.frequency = 16000000;

    struct processor *processor = calloc(1, sizeof *processor);
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (!processor || !avr || avr_init(avr) != 0) abort();
    avr_load_firmware(avr, &firmware);
    avr->sleep = no_sleep;
    processor->avr = avr;
    processor->lowest_stack = avr->ramend;

    // Real RAM does not start at zero.
    for (unsigned address = RAM_START; address <= avr->ramend; address++) avr->data[address] = address * 151 + 7;

    take_over(processor, PINB, 0);
    take_over(processor, PINC, 0);
    take_over(processor, PIND, 0);
    take_over(processor, TWBR, 1);
    take_over(processor, TWSR, 1);
    take_over(processor, TWDR, 1);
    take_over(processor, TWCR, 1);

    // Otherwise simavr polls INT1's pin, which is /POWER_EN, on every cycle that it is low.
    avr_extint_set_strict_lvl_trig(avr, 1, 0);

    for (avr_io_t *io = avr->io_port; io; io = io->next) {
        if (strcmp(io->kind, "uart") == 0) processor->uart = (avr_uart_t *)io;
    }
    uint32_t no_flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_sent, processor);
    return processor;
}

void processor_free(struct processor *processor) {
    avr_terminate(processor->avr);
    free(processor);
}

// Comparing after each instruction also catches the changes that a reset makes.
static void report_ports(struct processor *processor) {
    static const uint8_t directions_and_levels[] = {1, 2, 4, 5, 7, 8};
    const uint8_t *now = &processor->avr->data[PINB];
    if (memcmp(now, processor->ports, sizeof processor->ports) == 0) return;
    for (unsigned i = 0; i < sizeof directions_and_levels; i++) {
        uint8_t offset = directions_and_levels[i];
        if (now[offset] != processor->ports[offset]) on_write(processor->avr, PINB + offset, now[offset], &processor->outside);
    }
    memcpy(processor->ports, now, sizeof processor->ports);
}

// A new frame sets the stack pointer's high byte first, so the pointer is whole only once its low byte moves.
static void watch_stack(struct processor *processor) {
    const uint8_t *data = processor->avr->data;
    if (data[R_SPL] == processor->stack_low_byte) return;
    processor->stack_low_byte = data[R_SPL];
    uint16_t pointer = data[R_SPH] << 8 | data[R_SPL];
    if (pointer < processor->lowest_stack) processor->lowest_stack = pointer;
}

// Returns the cycle reached, or 0 if the core crashed or stopped for good.
uint64_t processor_run(struct processor *processor, const struct outside *outside, uint64_t until) {
    avr_t *avr = processor->avr;
    processor->outside = *outside;
    // simavr counts a parity bit even where there is none.
    processor->uart->cycles_per_byte = SERIAL_BYTE_CYCLES;
    report_ports(processor);
    while (avr->cycle < until) {
        avr->run(avr);
        if (avr->state != cpu_Running && avr->state != cpu_Sleeping) return 0;
        report_ports(processor);
        watch_stack(processor);
    }
    return avr->cycle;
}

void processor_receive(struct processor *processor, uint8_t byte) {
    avr_raise_irq(avr_io_getirq(processor->avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), byte);
}

// RAM keeps its contents, as on the chip.
void processor_reset(struct processor *processor) {
    avr_reset(processor->avr);
}

// Sends the program into a jump to itself, placed where the bootloader would be.
void processor_hang(struct processor *processor, int with_interrupts) {
    avr_t *avr = processor->avr;
    avr->flash[BOOT_SECTION] = 0xff;
    avr->flash[BOOT_SECTION + 1] = 0xcf;
    avr->codeend = avr->flashend;
    avr->pc = BOOT_SECTION;
    avr->state = cpu_Running;
    avr->sreg[S_I] = with_interrupts != 0;
    avr->interrupt_state = 0;
}

uint8_t *processor_data(struct processor *processor) {
    return processor->avr->data;
}

uint16_t processor_lowest_stack(const struct processor *processor) {
    return processor->lowest_stack;
}
