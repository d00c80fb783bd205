fn main() -> std::process::ExitCode {
    lcd_iqc::cli::main()
}
