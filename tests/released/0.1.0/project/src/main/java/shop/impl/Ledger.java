package shop.impl;

public class Ledger {}
